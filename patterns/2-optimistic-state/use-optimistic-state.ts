import {
  afterPaint,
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
import { startTransition, useOptimistic, useState } from 'react'

/** A component can outlast its user, so each transaction says whose it is. */
type Owned = Transaction & { owner: string }

// WHERE A WRITE WAITS: in an outbox in memory, until it has synced. That sends them in order, and is
// outside the component, so they keep their order if that unmounts. A reload empties it.
// With `afterPaint`, starting a request does not hold up the frame that shows the write.
const outboxOf: (client: Client) => MemoryOutbox = memoryOutboxes({ turn: afterPaint })

export function useOptimisticState(client: Client): Writes {
  const { owner, prepare, deliver, trouble, record } = outboxOf(client)
  const isOwn = (each: Owned): boolean => each.owner === owner

  // WHAT IS SHOWN: the transactions that React is holding, which useOverlay lays over the rows.
  const [shown, show] = useOptimistic<Owned[], Owned>([], (all, made) => all.concat([made]))
  // Each as it was last reported. A list, because a Map is slow to copy for each of a thousand answers.
  const [reports, setReports] = useState<Transaction[]>([])
  const [rejected, setRejected] = useState<Owned[]>([])

  const latest = new Map(reports.map((each) => [each.id, each]))
  const own = shown.filter(isOwn).map((each) => latest.get(each.id) ?? each)
  // React holds them all until *every* transition has ended, so skip the synced and the rejected.
  // Skipping a rejected one is all there is to rolling it back.
  const pending = pendingOf(own, useStore(client.shapes))

  function run(what: Runnable): Handle {
    const made = { ...prepare(what), owner }
    const forgetReports = (): void => setReports((all) => without(made.id, all))

    function report(now: Transaction): void {
      // Forgetting the earlier tries keeps the list short, however long an outage lasts.
      if (now.status === 'queued') forgetReports()
      setReports((all) => all.concat([now]))
      if (isRejected(now)) setRejected((all) => [...without(made.id, all), { ...now, owner }])
    }

    // WHEN A WRITE LEAVES THE OVERLAY: when its transition ends. `deliver` waits for the API's answer, and
    // then for sync to bring the commit that it named. Ending sooner would show the old row again.
    startTransition(async () => {
      show(made)
      await deliver(made, report)
      // As a transition, this waits for the same render in which React drops the optimistic values.
      startTransition(forgetReports)
    })
    return handlesOf(client).open(made)
  }

  return {
    pending,
    rejected: rejected.filter(isOwn).filter(isRejected),
    stuck: useStuck(client, pending, useStore(trouble), record),
    run,
    transact: (writes) => void run(writes),
    dismiss: (id) => setRejected((all) => without(id, all)),
  }
}

const without = <T extends Transaction>(id: string, all: T[]): T[] =>
  all.filter((each) => each.id !== id)
