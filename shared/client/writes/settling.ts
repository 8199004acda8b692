import type { PostgresSnapshot } from '@electric-sql/client'
import type { Transaction } from '@write-patterns/model/transaction'
import type { Progress, Row } from '@write-patterns/model/write'
import type { Shapes, Synced } from '../read/synced.ts'

/** Whether a table's synced rows hold this write. */
export function isSynced(write: Progress & { value: Row }, synced: Synced<Row>): boolean {
  const { received, snapshot, txids, lastTxid } = synced
  if (write.status !== 'accepted' || !snapshot) return false
  const { txid, silent, value } = write
  // No echo will come for the delete of a deleted row, or for a row that is outside the shape.
  // The row is then to be absent, unless a later transaction has already brought it back.
  if (txid === null) return !received.has(value.id)
  const isOvertaken = lastTxid !== undefined && !isBefore(lastTxid, txid)
  if (silent && (!received.has(value.id) || isOvertaken)) return true
  return txids.has(txid) || isInSnapshot(txid, snapshot)
}

/** Each table arrives by itself, so a transaction has synced once the last of them holds it. */
export function hasSynced(transaction: Transaction, shapes: Shapes): boolean {
  if (transaction.status !== 'accepted') return false
  return [...shapes].every(([{ name }, synced]) => {
    const silent = transaction.silent?.includes(name) ? [name] : undefined
    const writes = transaction.writes.filter(({ table }) => table === name)
    return writes.every(({ value }) => isSynced({ ...transaction, silent, value }, synced))
  })
}

/**
 * After this, the database may be another one, to which old txids mean nothing. So whatever was
 * accepted and is not yet synced is sent again. Its receipt then gives a txid that will do.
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
  const open = outbox.filter(({ status }) => status !== 'rejected')
  const first = open.findIndex((transaction) => !hasSynced(transaction, shapes))
  return first === -1 ? [] : open.slice(first)
}

function isInSnapshot(txid: number, { xmax, xip_list }: PostgresSnapshot): boolean {
  const narrow = (id: string): number => Number(BigInt.asUintN(32, BigInt(id)))
  return isBefore(txid, narrow(xmax)) && !xip_list.map(narrow).includes(txid)
}

// A txid has 32 bits and wraps around, while a snapshot's ids have 64.
function isBefore(txid: number, other: number): boolean {
  return ((txid - other) | 0) < 0
}
