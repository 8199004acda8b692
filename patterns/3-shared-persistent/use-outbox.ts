import {
  type Client,
  createStorage,
  inTurn,
  isRejected,
  isUnanswered,
  lazy,
  newTransaction,
  type OutboxStorage,
  perClient,
  prefixOf,
  startSender,
  stuckOf,
  useIsHydrated,
  type Writes,
  withdraw,
} from '@write-patterns/client'
import { useEffect } from 'react'
import { useSnapshot } from 'valtio/react'
import { subscribe } from 'valtio/vanilla'
import { createOutbox, type SharedOutbox, type State } from './outbox.ts'

/** Every component that calls this shares the client's one outbox. */
export function useOutbox(client: Client): Writes {
  const { state, open } = outboxOf(client)
  // In an effect, so never on a server. Its markup has no stored writes, so hydration shows none.
  useEffect(() => void open(), [open])
  const { outbox, problem, trouble } = useSnapshot(state, { sync: true })
  const isHydrated = useIsHydrated()
  const shown = isHydrated ? outbox : []
  const pending = shown.filter((entry) => !isRejected(entry))

  return {
    pending,
    rejected: shown.filter(isRejected),
    problem: isHydrated ? problem : undefined,
    stuck: stuckOf(trouble, pending, (id) => withdraw(client, open(), id)),
    transact: (writes) => open().add(newTransaction(writes)),
    dismiss: (id) => open().dismiss(id),
  }
}

export const outboxOf: (client: Client) => { state: State; open(): SharedOutbox } = perClient(
  (client) => {
    const storage = createStorage(prefixOf(client.name))
    const outbox = createOutbox(storage, client.shapes.current)
    return { state: outbox.state, open: lazy(() => connect(client, storage, outbox)) }
  },
)

/** Connects an outbox to the API, the other tabs and sync. */
function connect(client: Client, storage: OutboxStorage, outbox: SharedOutbox): SharedOutbox {
  const wake = startSender(client, outbox, {
    // Tabs take turns only to save requests. Were they to send together, each write still applies once.
    turn: inTurn(prefixOf(client.name)),
    onTrouble: (trouble) => Object.assign(outbox.state, { trouble }),
  })
  subscribe(outbox.state, () => outbox.state.outbox.some(isUnanswered) && wake())

  outbox.load()
  storage.watch(outbox.merge, client.closed)
  client.shapes.subscribe(outbox.retire)
  return outbox
}
