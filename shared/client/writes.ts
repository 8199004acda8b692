import type { Refusal, Rejected, Stuck, TableWrite, Transaction } from '@write-patterns/model'
import { groupByCause, mayBeStored, rowId } from '@write-patterns/model'
import type { Handle } from './writes/handles.ts'
import type { Runnable } from './writes/make.ts'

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
  /** The same, or a named write, with a handle to await. */
  run(what: Runnable): Handle
  dismiss(transactionId: string): void
}

/** A rejection, with those that it caused. If its `code` is `not_found`, resending cannot help. */
export interface Notice extends Refusal {
  id: string
  /** Set for a named write. To try it again, `run` it, with these `args` or better ones. */
  call?: Transaction['call']
  /** The first is the cause, or of the same transaction. Values are as they were sent. */
  writes: (TableWrite & { rowId: string })[]
  /** In place of writes, for pattern 4's SQL that failed on this device: the values in it. */
  typed?: readonly unknown[] | undefined
  /** False if it may be stored after all, or is not row writes. `resend` then does nothing. */
  canResend: boolean
  dismiss(): void
  /** Makes every transaction again, once, in order. `corrections` are new column values, by `rowId`. */
  resend(corrections?: Corrections): void
}
type Corrections = Record<string, object>

// A notice can outlive its resend: until the next render, and in pattern 4 until the database has answered.
const resent: Set<string> = new Set()

const idOf = ({ key, value }: TableWrite): string => rowId(key, value, {})

export function noticesOf({ rejected: listed, transact, dismiss }: Writes): Notice[] {
  const rejected = listed.filter(({ id }) => !resent.has(id))
  const all = rejected.flatMap(({ id, error, params, writes, call }) =>
    (call ? [] : writes).map((write) => ({ ...write, id, error, params, rowId: idOf(write) })),
  )
  const groups = new Map(groupByCause(all).map(({ cause, writes }) => [cause.id, writes]))

  return rejected.flatMap(({ id, error, typed, call, writes: own }): Notice[] => {
    const writes = own.length > 0 && !call ? groups.get(id) : []
    if (!writes) return []
    const ids = [...new Set([id, ...writes.map((write) => write.id)])]
    const dismissAll = (): void => ids.forEach(dismiss)
    const canResend = writes.length > 0 && !mayBeStored(error)

    function resend(corrections: Corrections = {}): void {
      if (!writes || !canResend || resent.has(id)) return
      for (const each of ids) resent.add(each)
      const corrected = correct(writes, corrections)
      // Under new keys, since the server would answer the old ones as it did before.
      for (const each of ids) transact(corrected.filter((write) => write.id === each))
      dismissAll()
    }
    return [{ id, ...error, writes, typed, call, canResend, resend, dismiss: dismissAll }]
  })
}

/** A correction goes into the row's first write, and into any later one that would undo it. */
function correct<W extends Notice['writes'][number]>(writes: W[], corrections: Corrections): W[] {
  const seen = new Map<string, string>()
  return writes.map((write) => {
    const { rowId, table, value, original } = write
    // Rows of two tables can have the same key. The correction is for the first.
    if ((seen.get(rowId) ?? table) !== table || !Object.hasOwn(corrections, rowId)) return write
    const columns = Object.entries(corrections[rowId] ?? {})
    const changes = Object.fromEntries(
      columns.filter(([column]) => !seen.has(rowId) || column in value),
    )
    seen.set(rowId, table)
    const unsendable = write.unsendable?.filter((column) => !(column in changes))
    const seenAs = original && { ...original, ...changes }
    return { ...write, unsendable, value: { ...value, ...changes }, original: seenAs }
  })
}
