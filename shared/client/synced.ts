import type { PostgresSnapshot } from '@electric-sql/client'
import type { Row, Write } from '@write-patterns/model/write'
import type { Batch } from './batch.ts'
import type { Table } from './table.ts'

/** The server's rows as far as the stream has come, and the evidence of which writes they hold. */
export interface Synced<T> {
  /** The rows have loaded, or the first try has failed. */
  ready: boolean
  rows: ReadonlyMap<string, T>
  snapshot?: PostgresSnapshot | undefined
  txids: Set<number>
}

export function nothingSynced<T>(): Synced<T> {
  return { ready: false, rows: new Map(), txids: new Set() }
}

export function advance<T extends Row>(
  table: Table<T>,
  synced: Synced<T>,
  batch: Batch,
): Synced<T> {
  const before = batch.snapshot ? nothingSynced<T>() : synced
  const rows = new Map(before.rows)
  for (const [id, values] of Object.entries(batch.rows)) {
    if (values) rows.set(id, table.schema.parse({ ...rows.get(id), ...values }))
    else rows.delete(id)
  }
  // Kept even when no write is waiting: the echo can arrive before the reply that names its txid.
  for (const txid of batch.txids) before.txids.add(txid)
  return { ready: true, rows, snapshot: batch.snapshot ?? before.snapshot, txids: before.txids }
}

export function isSynced<T extends Row>(
  write: Write<T>,
  { rows, snapshot, txids }: Synced<T>,
): boolean {
  if (write.status !== 'accepted' || !snapshot) return false
  // The delete of a deleted row changed nothing, so no echo will come.
  if (write.txid === null) return !rows.has(write.value.id)
  return txids.has(write.txid) || isInSnapshot(write.txid, snapshot)
}

/**
 * The writes that are neither synced nor rejected. They sync from the front only: were a delete to
 * leave before the insert that it follows, the row would come back.
 */
export function stillPending<W extends Write<T>, T extends Row>(
  writes: readonly W[],
  synced: Synced<T>,
): W[] {
  const open = writes.filter((write) => write.status !== 'rejected')
  const first = open.findIndex((write) => !isSynced(write, synced))
  return first === -1 ? [] : open.slice(first)
}

// A txid has 32 bits and wraps around, while a snapshot's ids have 64.
function isInSnapshot(txid: number, { xmax, xip_list }: PostgresSnapshot): boolean {
  const distance = (id: string): bigint => BigInt.asIntN(32, BigInt(txid) - BigInt(id))
  return distance(xmax) < 0n && xip_list.every((id) => distance(id) !== 0n)
}
