import type { Json, Progress, Refusal } from '@write-patterns/model'
import { type Client, perClient } from '../client.ts'

/** `closed` says only that this client can no longer tell. The write waits for the user's next one. */
export type Ending<Status> =
  { status: Status; result: Json } | { status: 'rejected'; error: Refusal } | { status: 'closed' }

/** Neither promise ever fails. The handle is not one itself, so that nothing awaits it by accident. */
export interface Handle {
  id: string
  answered: Promise<Ending<'accepted'>>
  synced: Promise<Ending<'synced'>>
}

type Known = Progress & { id: string }
/** `hasLeft` says that it is no longer pending. */
type Listener = (now?: Known, hasLeft?: boolean) => void
type Tell = (now: Known, hasLeft: boolean) => void
export type Handles = { open(made: Known): Handle; tell: Tell; waiting: Map<string, Listener> }

export const handlesOf: (client: Client) => Handles = perClient(({ closed }) => {
  const waiting = new Map<string, Listener>()
  closed.addEventListener('abort', () => waiting.forEach((listener) => void listener()))

  function open(made: Known): Handle {
    const listeners: Listener[] = []
    const reaches = <Status extends string>(status: Status): Promise<Ending<Status>> =>
      new Promise((resolve) => {
        listeners.push((now, hasLeft) => {
          // A client that closes loses its rows, and then every write looks synced.
          if (!now || closed.aborted) resolve({ status: 'closed' })
          else if (now.status === 'rejected') resolve({ status: 'rejected', error: now.error })
          else if (now.status === 'accepted' && (hasLeft || status === 'accepted'))
            resolve({ status, result: now.result })
        })
      })
    const handle = { id: made.id, answered: reaches('accepted'), synced: reaches('synced') }
    waiting.set(made.id, (...news) => listeners.forEach((listener) => void listener(...news)))
    tell(made, made.status !== 'queued')
    return handle
  }

  function tell(now: Known, hasLeft: boolean): void {
    waiting.get(now.id)?.(now, hasLeft)
    if (hasLeft) waiting.delete(now.id)
  }
  return { open, tell, waiting }
})
