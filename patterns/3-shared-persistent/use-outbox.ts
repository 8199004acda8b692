import type { Client, Handle, Runnable, Writes } from '@write-patterns/client'
import {
  createStorage,
  handlesOf,
  inTurn,
  isRejected,
  keepRows,
  lazy,
  needsAnswer,
  perClient,
  prefixOf,
  prepare,
  startSender,
  useIsHydrated,
  useStore,
  useStuck,
} from '@write-patterns/client'
import { useEffect } from 'react'
import { useSnapshot } from 'valtio/react'
import { subscribe } from 'valtio/vanilla'
import { createOutbox, createState, type SharedOutbox, type State } from './outbox.ts'

/** Every component that calls this shares the client's one outbox. */
export function useOutbox(client: Client): Writes {
  const { state, open } = outboxOf(client)
  // In an effect, so never on a server. Its markup has no stored writes, so hydration shows none.
  useEffect(() => void open(), [open])
  const { entries, problem, trouble } = useSnapshot(state, { sync: true })
  const rowsProblem = useStore(keepRows(client))
  const isHydrated = useIsHydrated()
  const shown = isHydrated ? entries : []
  const pending = shown.filter((entry) => !isRejected(entry))

  function run(what: Runnable): Handle {
    const outbox = open()
    const made = prepare(client, what, state.entries)
    outbox.add(made)
    return handlesOf(client).open(made)
  }

  return {
    pending,
    rejected: shown.filter(isRejected),
    problem: isHydrated ? (problem ?? rowsProblem) : undefined,
    stuck: useStuck(client, pending, trouble, (answers) => open().record(answers)),
    run,
    transact: (writes) => void run(writes),
    dismiss: (id) => open().dismiss(id),
  }
}

type Store = { state: State; open(): SharedOutbox }
export const outboxOf: (client: Client) => Store = perClient((client) => {
  const state = createState()
  return { state, open: lazy(() => connect(client, state)) }
})

/** Connects an outbox to localStorage, the other tabs, sync and the API. */
function connect(client: Client, state: State): SharedOutbox {
  const prefix = prefixOf(client.name)
  const storage = createStorage(prefix)
  const outbox = createOutbox(state, storage, client)
  storage.watch(outbox.merge, client.closed)
  client.shapes.subscribe(outbox.retire)

  const wake = startSender(client, outbox, {
    // Tabs take turns only to save requests. Were they to send together, each write still applies once.
    turn: inTurn(prefix),
    onTrouble: (trouble) => Object.assign(state, { trouble }),
  })
  const sendAny = (): unknown => state.entries.some(needsAnswer) && wake()
  subscribe(state, sendAny)
  sendAny()
  return outbox
}
