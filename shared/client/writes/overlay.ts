import { BY_ID, rowId } from '@write-patterns/model/keys'
import type { Change } from '@write-patterns/model/write'

/**
 * What a person sees: the synced rows with the pending writes folded over them, in order.
 * Rebase is a new `rows`, and rollback is a shorter `pending`.
 */
export function overlay<T extends object>(
  rows: ReadonlyMap<string, T>,
  pending: readonly (Change<T> & { rowId?: string })[],
): T[] {
  const shown = new Map(rows)
  for (const { operation, value, ...write } of pending) {
    const id = write.rowId ?? rowId(BY_ID, value, {})
    const row = shown.get(id)
    // An insert's echo can arrive before its reply, with others' changes already on it.
    if (operation === 'insert') shown.set(id, row ?? value)
    // An update to a row that someone has deleted must not bring it back.
    if (operation === 'update' && row) shown.set(id, { ...row, ...value })
    if (operation === 'delete') shown.delete(id)
  }
  return [...shown.values()]
}
