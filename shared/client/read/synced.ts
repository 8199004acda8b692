import type { PostgresSnapshot } from '@electric-sql/client'
import type { Trouble } from '@write-patterns/model/trouble'
import { fromWire } from '@write-patterns/model/values'
import type { Row } from '@write-patterns/model/write'
import type { Table } from '../table.ts'
import type { Batch } from './batch.ts'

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
