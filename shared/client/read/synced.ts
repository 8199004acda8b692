import { fromWire, type Progress, type Trouble, type Types } from '@write-patterns/model'
import type { Table } from '../table.ts'
import type { Batch, Snapshot } from './batch.ts'

/** A table's rows as far as the stream has come, and the evidence of which writes they hold. */
export interface Synced<T = object> {
  /** The rows have loaded, or the first try has failed. */
  ready: boolean
  /** By `rowId`. */
  rows: ReadonlyMap<string, T>
  /** The rows as they came. An update is laid over these, since a schema may have changed them. */
  received: Map<string, object>
  /** Why each row that does not fit the schema is left out. */
  odd: ReadonlyMap<string, string>
  /** The schema that `rows` were read by, and the `params` that they were fetched with. */
  schema?: object
  params?: string
  types?: Types | undefined
  /** Why the stream is stuck, if it is. */
  trouble?: Trouble | undefined
  snapshot?: Snapshot | undefined
  /** The latest that the stream has brought. `forgotten` is the last to have been dropped. */
  txids: Set<number>
  forgotten?: number | undefined
  /** Transactions whose txid will never come: those that a fresh read was asked for, and those now held. */
  asked: Set<string>
  vouched: Set<string>
}

/** By the table's name. */
export type Shapes = ReadonlyMap<string, Synced>

const MOST_REMEMBERED: number = 10_000

export function nothingSynced(): Synced {
  const [txids, asked, vouched] = [new Set<number>(), new Set<string>(), new Set<string>()]
  const [rows, received, odd] = [new Map(), new Map(), new Map()]
  return { ready: false, rows, received, odd, txids, asked, vouched }
}

export function advance({ schema }: Table, synced: Synced, batch: Batch): Synced {
  const { snapshot, types } = batch
  const before = snapshot
    ? { ...nothingSynced(), params: synced.params, forgotten: undefined, snapshot, types }
    : synced
  const { received } = before
  const [rows, odd] = [new Map(before.rows), new Map(before.odd)]
  for (const [id, values] of Object.entries(batch.rows)) {
    const row = values && { ...received.get(id), ...values }
    if (row) received.set(id, row)
    else received.delete(id)
    const parsed = row && parseRow(schema, row)
    if (typeof parsed === 'string') odd.set(id, parsed)
    else odd.delete(id)
    if (parsed && typeof parsed === 'object') rows.set(id, parsed)
    else rows.delete(id)
  }
  // Kept even when no write is waiting: the echo can arrive before the reply that names its txid.
  const forgotten = remember(before.txids, batch.txids) ?? before.forgotten
  return { ...before, ready: true, trouble: undefined, schema, rows, odd, forgotten }
}

/** Whether a table's synced rows hold this transaction. */
export const isSynced = (each: Progress & { id: string }, synced: Synced): boolean =>
  hasEchoed(each, synced) || (each.status === 'accepted' && synced.vouched.has(each.id))

export function hasEchoed(progress: Progress, { snapshot, txids, forgotten }: Synced): boolean {
  if (progress.status !== 'accepted' || progress.txid === null || !snapshot) return false
  const { txid } = progress
  // Txids are not in the order of commits, but one that is this far behind has long been passed.
  if (txids.has(txid) || (forgotten !== undefined && !isBefore(forgotten, txid))) return true
  return isBefore(txid, narrow(snapshot.xmax)) && !snapshot.xip_list.map(narrow).includes(txid)
}

// A txid has 32 bits and wraps around, while a snapshot's ids have 64.
const narrow = (id: string): number => Number(BigInt.asUintN(32, BigInt(id)))
export const isBefore = (txid: number, other: number): boolean => ((txid - other) | 0) < 0

/** The row, or the reason why it does not fit. */
export function parseRow<T extends object>(schema: Table<T>['schema'], row: object): T | string {
  const parsed = schema.safeParse(fromWire(schema, row))
  const [issue] = parsed.error?.issues ?? []
  return parsed.data ?? `${issue?.path.join('.')}: ${issue?.message}`
}

/** Adds to a set of bounded size. Gives the last item that had to go. */
export function remember<T>(set: Set<T>, items: T[]): T | undefined {
  for (const item of items) set.add(item)
  const dropped = set.size > MOST_REMEMBERED ? [...set].slice(0, -MOST_REMEMBERED) : []
  for (const item of dropped) set.delete(item)
  return dropped.at(-1)
}
