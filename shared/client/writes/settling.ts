import type { PostgresSnapshot } from '@electric-sql/client'
import type { Transaction } from '@write-patterns/model/transaction'
import type { Progress } from '@write-patterns/model/write'
import type { Shapes, Synced } from '../read/synced.ts'

/** Whether a table's synced rows hold this transaction. */
export function isSynced(transaction: Progress & { id: string }, synced: Synced<object>): boolean {
  return (
    hasEchoed(transaction, synced) ||
    (transaction.status === 'accepted' && synced.vouched.has(transaction.id))
  )
}

export function hasEchoed(
  progress: Progress,
  { snapshot, txids, forgotten }: Synced<object>,
): boolean {
  if (progress.status !== 'accepted' || progress.txid === null || !snapshot) return false
  const { txid } = progress
  // Txids are not in the order of commits, but one that is this far behind has long been passed.
  const isLongPast = forgotten !== undefined && !isBefore(forgotten, txid)
  return txids.has(txid) || isLongPast || isInSnapshot(txid, snapshot)
}

/** Whether it has anything to wait for in these rows. */
export function concerns(
  { writes, params }: Transaction,
  name: string,
  synced: Synced<object>,
): boolean {
  return (params ?? synced.params) === synced.params && writes.some(({ table }) => table === name)
}

/** Each table arrives by itself, so a transaction has synced once the last of them holds it. */
export function hasSynced(transaction: Transaction, shapes: Shapes): boolean {
  if (transaction.status !== 'accepted') return false
  // With no prediction, nothing says which tables to wait for.
  if (transaction.call && transaction.writes.length === 0 && shapes.size > 0)
    return [...shapes.values()].some((synced) => isSynced(transaction, synced))
  return [...shapes].every(
    ([name, synced]) => !concerns(transaction, name, synced) || isSynced(transaction, synced),
  )
}

/**
 * After this, the database may be another one, to which old txids mean nothing. So whatever was
 * accepted and is not yet synced is sent again. Its receipt then gives a txid that will do.
 * A named write is not, since its endpoint may keep no receipts.
 */
export function hasStartedOver(before: Shapes, now: Shapes): boolean {
  return [...before].some(
    ([table, { snapshot }]) => snapshot && now.get(table)?.snapshot !== snapshot,
  )
}

/**
 * The transactions that are neither synced nor rejected. They leave from the front only: were a
 * delete to leave before the insert that it follows, the row would come back.
 */
export function pendingOf<T extends Transaction>(outbox: readonly T[], shapes: Shapes): T[] {
  const open = outbox.filter(({ status, field, isUntried, params }, index) => {
    const next = outbox[index + 1]
    const isTypedOver = field && isUntried && next?.field === field && next.params === params
    return status !== 'rejected' && !isTypedOver
  })
  const first = open.findIndex((transaction) => !hasSynced(transaction, shapes))
  return first === -1 ? [] : open.slice(first)
}

function isInSnapshot(txid: number, { xmax, xip_list }: PostgresSnapshot): boolean {
  const narrow = (id: string): number => Number(BigInt.asUintN(32, BigInt(id)))
  return isBefore(txid, narrow(xmax)) && !xip_list.map(narrow).includes(txid)
}

// A txid has 32 bits and wraps around, while a snapshot's ids have 64.
export function isBefore(txid: number, other: number): boolean {
  return ((txid - other) | 0) < 0
}
