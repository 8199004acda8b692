import type { Client, Rows, Table, Transaction } from '@write-patterns/client'
import { keepRows, stateOf, useSynced, writesTo } from '@write-patterns/client'

/**
 * What a person sees: the synced rows, with the pending writes applied on top, in order.
 * Someone else's change is a new `synced`, and a rollback is a shorter `pending`.
 */
export function useOverlay<T extends object>(
  client: Client,
  table: Table<T>,
  pending: readonly Transaction[],
): Rows<T> {
  keepRows(client) // Before the table is followed, or its rows would not be kept.
  const synced = useSynced(client, table)
  const shown = new Map(synced.rows)

  for (const { operation, rowId, value } of writesTo(table, pending, client)) {
    const row = shown.get(rowId)
    // Sync can bring an inserted row before the API answers, with others' changes already on it.
    if (operation === 'insert') shown.set(rowId, row ?? value)
    // An update to a row that someone has deleted must not bring it back.
    if (operation === 'update' && row) shown.set(rowId, { ...row, ...value })
    if (operation === 'delete') shown.delete(rowId)
  }
  return { ...stateOf(synced), rows: [...shown.values()] }
}
