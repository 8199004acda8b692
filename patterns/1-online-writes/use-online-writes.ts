import {
  type Client,
  type Handle,
  handlesOf,
  isRejected,
  type MemoryOutbox,
  memoryOutboxes,
  pendingOf,
  type Runnable,
  type Transaction,
  useStore,
  useStuck,
  type Writes,
} from '@write-patterns/client'
import { useState } from 'react'

/** A component can outlast its user, so each transaction says whose it is. */
type Owned = Transaction & { owner: string }

// WHERE A WRITE WAITS: in an outbox in memory, until it has synced. That sends them in order, and is
// outside the component, so they keep their order if that unmounts. A reload empties it.
const outboxOf: (client: Client) => MemoryOutbox = memoryOutboxes()

export function useOnlineWrites(client: Client): Writes {
  const { owner, prepare, deliver, trouble, record } = outboxOf(client)

  // WHAT IS SHOWN: only how each transaction is doing. Its rows come by sync: see useConfirmedRows.
  const [all, setAll] = useState<Owned[]>([])
  const own = all.filter((each) => each.owner === owner)
  const pending = pendingOf(own, useStore(client.shapes))

  function run(what: Runnable): Handle {
    const made = { ...prepare(what), owner }
    setAll((before) => [...before, made])
    const showProgress = (now: Transaction): void =>
      setAll((before) => before.map((each) => (each.id === now.id ? { ...now, owner } : each)))

    // WHEN A WRITE LEAVES: `deliver` waits for the API's answer, and then for sync to bring
    // the commit that it named. A rejected one stays, with its reason, until the person dismisses it.
    void deliver(made, showProgress).then(({ status }) => status === 'accepted' && dismiss(made.id))
    return handlesOf(client).open(made)
  }

  function dismiss(id: string): void {
    setAll((before) => before.filter((each) => each.id !== id))
  }

  const stuck = useStuck(client, pending, useStore(trouble), record)
  return {
    pending,
    rejected: own.filter(isRejected),
    stuck,
    run,
    transact: (writes) => void run(writes),
    dismiss,
  }
}
