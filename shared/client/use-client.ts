import { useEffect, useEffectEvent, useState } from 'react'
import { type Client, type ClientOptions, createClient } from './client.ts'

/**
 * The client of whoever is signed in, closed when they go. It is undefined while `user` is, and on a
 * server. `headers` is always the latest; the other options are read when the user changes.
 */
export function useClient(options: ClientOptions): Client | undefined {
  const { user } = options
  const [opened, setOpened] = useState<{ user: string; client: Client }>()
  // A client that is closing must not borrow the next user's token.
  const headersOf = useEffectEvent(
    (owner: string) => (owner === options.user && options.headers?.()) || {},
  )
  const create = useEffectEvent((owner: string) =>
    createClient({ ...options, headers: () => headersOf(owner) }),
  )

  useEffect(() => {
    if (user === undefined) return
    const client = create(user)
    setOpened({ user, client })
    return client.close
  }, [user])

  // The last user's client must not show for the one render before the effect has run.
  return opened?.user === user && !opened?.client.closed.aborted ? opened?.client : undefined
}
