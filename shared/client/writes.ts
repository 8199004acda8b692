import { groupByCause } from '@write-patterns/model/causes'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import type { Stuck } from '@write-patterns/model/trouble'
import type { Values } from '@write-patterns/model/values'
import type { RejectionCode } from '@write-patterns/model/wire'
import type { Rejected } from '@write-patterns/model/write'

/** What each pattern's hook returns, for any tables. */
export interface Writes {
  /** Transactions that are neither synced nor rejected, in the order made. */
  pending: readonly Transaction[]
  rejected: readonly Rejected<Transaction>[]
  /** A sentence for the person when local storage is not working. */
  problem?: string | undefined
  /** Set while sending is stuck for a reason other than having no network. */
  stuck?: Stuck | undefined
  /** Makes these writes as one transaction. It never throws: a failure is among `rejected`. */
  transact(writes: TableWrite[]): void
  dismiss(transactionId: string): void
}

/** A rejection, with those that it caused. */
export interface Notice {
  id: string
  message: string
  /** `not_found` means that the row has gone, so resending cannot help. */
  code: RejectionCode
  /** The first is the cause, or of the same transaction. Values are as they were sent. */
  writes: TableWrite[]
  dismiss(): void
  /** Makes every transaction again, in order. `corrections` are new column values, by row id. */
  resend(corrections?: Record<string, Values>): void
}

export function noticesOf({ rejected, transact, dismiss }: Writes): Notice[] {
  const all = rejected.flatMap(({ id, error, writes }) =>
    writes.map((write) => ({ ...write, id, error })),
  )

  return groupByCause(all).map(({ cause, writes }) => {
    const ids = [...new Set(writes.map(({ id }) => id))]
    return {
      id: cause.id,
      ...cause.error,
      writes,
      dismiss: () => ids.forEach(dismiss),
      resend(corrections = {}): void {
        const corrected = correct(writes, corrections)
        // Under new keys, since the server would answer the old ones as it did before.
        for (const id of ids) transact(corrected.filter((write) => write.id === id))
        ids.forEach(dismiss)
      },
    }
  })
}

/** A correction goes into the row's first write, and into any later one that would undo it. */
function correct<W extends TableWrite>(writes: W[], corrections: Record<string, Values>): W[] {
  const seen = new Set<string>()
  return writes.map((write) => {
    const { id } = write.value
    const isFirst = !seen.has(id)
    seen.add(id)
    const columns = Object.entries(corrections[id] ?? {})
    const changes = columns.filter(([column]) => isFirst || column in write.value)
    return { ...write, value: { ...write.value, ...Object.fromEntries(changes) } }
  })
}
