import type { Line } from '@write-patterns/client/sender'
import { hasStartedOver, pendingOf, type Shapes } from '@write-patterns/client/synced'
import type { Writes } from '@write-patterns/client/writes'
import type { Transaction } from '@write-patterns/model/transaction'
import { isRejected, isUnanswered } from '@write-patterns/model/write'
import type { Entry, OutboxStorage } from './storage.ts'

export type { Outbox } from './open-outbox.ts'

export type OutboxState = Pick<Writes, 'pending' | 'rejected' | 'problem'>

export interface StoredLine extends Line {
  add(transactions: Transaction[]): void
  dismiss(id: string): void
  /** Takes in what another tab has stored, or removed. */
  merge(id: string, entry?: Entry): void
  /** Lets go of the transactions that have synced. Call it whenever a shape changes. */
  retire(): void
}

/** One user's transactions, saved before they show, and kept until they are synced or dismissed. */
export function createOutbox(
  storage: OutboxStorage,
  shapes: () => Shapes,
  publish: (state: OutboxState) => void,
): StoredLine {
  const entries = new Map<string, Entry>()
  let sending = new Set<string>()
  let lastShapes = shapes()

  // An accepted one is sent again too: that is harmless, and right if the server has been reset.
  function queue(entry: Entry): void {
    entries.set(entry.id, isRejected(entry) ? entry : { ...entry, status: 'queued' })
  }
  storage.load().forEach(queue)

  function inOrder(): Entry[] {
    return [...entries.values()].sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1))
  }

  function save(entry: Entry): void {
    entries.set(entry.id, entry)
    storage.save(entry)
  }

  function drop(entry: Entry): void {
    entries.delete(entry.id)
    storage.remove(entry)
  }

  function show(): void {
    const all = inOrder()
    const pending = all
      .filter((entry) => !isRejected(entry))
      .map(
        (entry): Entry =>
          sending.has(entry.id) && isUnanswered(entry) ? { ...entry, status: 'sending' } : entry,
      )
    publish({ pending, rejected: all.filter(isRejected), problem: storage.problem() })
  }

  function retire(): void {
    const all = inOrder()
    const pending = new Set(pendingOf(all, shapes()))
    for (const entry of all) if (!pending.has(entry) && !isRejected(entry)) drop(entry)
    if (hasStartedOver(lastShapes, shapes())) pending.forEach(queue)
    lastShapes = shapes()
    show()
  }

  return {
    retire,
    add(transactions) {
      // The clock only interleaves tabs. Whatever it does, these follow all that this tab knows.
      const first = Math.max(Date.now(), (inOrder().at(-1)?.order ?? 0) + 1)
      for (const [index, made] of transactions.entries()) {
        if (made.writes.length > 0) save({ ...made, order: first + index })
      }
      show()
    },
    dismiss(id) {
      const entry = entries.get(id)
      if (entry && isRejected(entry)) drop(entry)
      show()
    },
    merge(id, entry) {
      const known = entries.get(id)
      if (entry && (!known || isUnanswered(known))) entries.set(id, entry)
      // The other tab's stream may be ahead of ours, so only our own can retire a pending one.
      if (!entry && known && isRejected(known)) entries.delete(id)
      retire()
    },

    unanswered: () => inOrder().filter(isUnanswered),
    markSending(batch) {
      sending = new Set(batch.map(({ id }) => id))
      show()
    },
    record(results) {
      for (const result of results) {
        const entry = entries.get(result.id)
        if (entry && entry.status !== 'accepted') save({ ...entry, ...result })
      }
      retire()
    },
  }
}
