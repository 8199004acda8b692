import { useEffect, useEffectEvent, useState } from 'react'
import { type Client, type ClientOptions, createClient } from './client.ts'

/**
 * The client of whoever is signed in, closed when they go. It is undefined while `user` is, and on a
 * server. The other options are read when the user changes.
 */
export function useClient(options: ClientOptions): Client | undefined {
  const { user } = options
  const [opened, setOpened] = useState<{ user: string; client: Client }>()
  const create = useEffectEvent(() => createClient(options))

  useEffect(() => {
    if (user === undefined) return
    const client = create()
    setOpened({ user, client })
    return client.close
  }, [user])

  // The last user's client must not show for the one render before the effect has run.
  return opened?.user === user && !opened?.client.closed.aborted ? opened?.client : undefined
}
