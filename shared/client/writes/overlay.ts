import { BY_ID, type Change, rowId, type Transactions } from '@write-patterns/model'
import type { Client } from '../client.ts'
import { type Rows, stateOf, useSynced } from '../read/use-synced.ts'
import { type Table, writesTo } from '../table.ts'

type Pending<T extends object> = readonly (Change<T> & { rowId?: string })[]

/** The synced rows with the pending writes folded over them, in order. */
export function overlay<T extends object>(rows: ReadonlyMap<string, T>, pending: Pending<T>): T[] {
  return [...foldInto(new Map(rows), pending).values()]
}

export function foldInto<T extends object>(shown: Map<string, T>, all: Pending<T>): Map<string, T> {
  for (const { operation, value, rowId: id = rowId(BY_ID, value, {}) } of all) {
    const row = shown.get(id)
    // An insert's echo can arrive before its reply, with others' changes already on it.
    if (operation === 'insert') shown.set(id, row ?? value)
    // An update to a row that someone has deleted must not bring it back.
    if (operation === 'update' && row) shown.set(id, { ...row, ...value })
    if (operation === 'delete') shown.delete(id)
  }
  return shown
}

/** For programs written against earlier releases. Patterns 2 and 3 have their own `useOverlay`. */
export function useRows<T extends object>(on: Client, table: Table<T>, all: Transactions): Rows<T> {
  const synced = useSynced(on, table)
  return { ...stateOf(synced), rows: overlay(synced.rows, writesTo(table, all, on)) }
}
