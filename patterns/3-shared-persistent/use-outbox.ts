import { type Client, perClient } from '@write-patterns/client/client'
import { lazy } from '@write-patterns/client/lazy'
import { inTurn } from '@write-patterns/client/locks'
import { startSender } from '@write-patterns/client/sender'
import { createStore, type Store, useStore } from '@write-patterns/client/store'
import { newTransaction } from '@write-patterns/client/transaction'
import { stuckOf, withdraw } from '@write-patterns/client/withdraw'
import type { Writes } from '@write-patterns/client/writes'
import type { Trouble } from '@write-patterns/model/trouble'
import { isUnanswered } from '@write-patterns/model/write'
import { createOutbox, type OutboxState, type StoredLine } from './outbox.ts'
import { createStorage, prefixOf } from './storage.ts'

interface Shared {
  state: Store<OutboxState>
  trouble: Store<Trouble | undefined>
  open(): StoredLine
}

/** Every component that calls this shares the client's one outbox. */
export function useOutbox(client: Client): Writes {
  const { state, trouble, open } = outboxOf(client)
  const now = useStore(state)
  return {
    ...now,
    stuck: stuckOf(useStore(trouble), now.pending, (id) => withdraw(client, open(), id)),
    transact: (writes) => open().add([newTransaction(writes)]),
    dismiss: (id) => open().dismiss(id),
  }
}

export const outboxOf: (client: Client) => Shared = perClient((client) => {
  const [trouble, onTrouble] = createStore<Trouble | undefined>(undefined)
  // It opens at the first subscriber or write, and so never on a server.
  const [state, publish] = createStore<OutboxState>({ pending: [], rejected: [] }, () => open())
  const open: Shared['open'] = lazy(() => connect(client, publish, onTrouble))
  return { state, trouble, open }
})

/** Connects an outbox to the browser: localStorage, the other tabs, the shapes and the API. */
function connect(
  client: Client,
  publish: (state: OutboxState) => void,
  onTrouble: (trouble?: Trouble) => void,
): StoredLine {
  const name = prefixOf(client.name)
  const storage = createStorage(name, () => localStorage)
  const outbox = createOutbox(storage, client.shapes.current, (state) => {
    publish(state)
    if (state.pending.some(isUnanswered)) queueMicrotask(wake)
  })
  // Tabs take turns only to save requests. Were they to send together, receipts make that harmless.
  const wake = startSender(client, outbox, { turn: inTurn(name), onTrouble })

  function hearOtherTab(event: StorageEvent): void {
    const change = storage.read(event)
    if (change) outbox.merge(change.id, change.entry)
  }
  // A page that comes back from the back/forward cache has missed those events.
  function catchUp({ persisted }: PageTransitionEvent): void {
    if (persisted) for (const entry of storage.load()) outbox.merge(entry.id, entry)
  }
  addEventListener('storage', hearOtherTab, { signal: client.closed })
  addEventListener('pageshow', catchUp, { signal: client.closed })

  client.shapes.subscribe(outbox.retire)
  outbox.retire()
  return outbox
}
