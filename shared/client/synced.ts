import type { PostgresSnapshot } from '@electric-sql/client'
import type { Transaction } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import { fromWire } from '@write-patterns/model/values'
import type { Progress, Row, Write } from '@write-patterns/model/write'
import type { Batch } from './batch.ts'
import type { Table } from './table.ts'

/** A table's rows as far as the stream has come, and the evidence of which writes they hold. */
export interface Synced<T> {
  /** The rows have loaded, or the first try has failed. */
  ready: boolean
  rows: ReadonlyMap<string, T>
  /** The rows as they came. An update is laid over these, since a schema may have changed them. */
  received: Map<string, object>
  /** Why each row that does not fit the schema is left out, by its id. */
  odd: ReadonlyMap<string, string>
  /** Why the stream is stuck, if it is. */
  trouble?: Trouble | undefined
  snapshot?: PostgresSnapshot | undefined
  txids: Set<number>
  lastTxid?: number | undefined
}

export type Shapes = ReadonlyMap<Table<Row>, Synced<Row>>

export function nothingSynced<T>(): Synced<T> {
  return { ready: false, rows: new Map(), received: new Map(), odd: new Map(), txids: new Set() }
}

export function advance<T extends Row>(
  { schema }: Table<T>,
  synced: Synced<T>,
  batch: Batch,
): Synced<T> {
  const before = batch.snapshot ? nothingSynced<T>() : synced
  const { received, txids } = before
  const [rows, odd] = [new Map(before.rows), new Map(before.odd)]
  for (const [id, values] of Object.entries(batch.rows)) {
    const row = values && { ...received.get(id), ...values }
    const parsed = row && schema.safeParse(fromWire(schema, row))
    if (row) received.set(id, row)
    else received.delete(id)
    if (parsed?.success) rows.set(id, parsed.data)
    else rows.delete(id)
    const [issue] = parsed?.error?.issues ?? []
    if (issue) odd.set(id, `${issue.path.join('.')}: ${issue.message}`)
    else odd.delete(id)
  }
  // Kept even when no write is waiting: the echo can arrive before the reply that names its txid.
  for (const txid of batch.txids) txids.add(txid)
  const snapshot = batch.snapshot ?? before.snapshot
  const lastTxid = batch.txids.at(-1) ?? before.lastTxid
  return { ready: true, rows, received, odd, snapshot, txids, lastTxid }
}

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

/** The transactions that are neither synced nor rejected. */
export function pendingOf<T extends Transaction>(line: readonly T[], shapes: Shapes): T[] {
  return fromFirstUnsynced(line, (transaction) => hasSynced(transaction, shapes))
}

/** The same for single writes to one table. */
export function stillPending<W extends Write<T>, T extends Row>(
  writes: readonly W[],
  synced: Synced<T>,
): W[] {
  return fromFirstUnsynced(writes, (write) => isSynced(write, synced))
}

// From the front only: were a delete to leave before the insert that it follows, the row would come back.
function fromFirstUnsynced<P extends Progress>(
  all: readonly P[],
  synced: (one: P) => boolean,
): P[] {
  const open = all.filter(({ status }) => status !== 'rejected')
  const first = open.findIndex((one) => !synced(one))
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
