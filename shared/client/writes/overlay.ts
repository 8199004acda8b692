import type { Change, Row } from '@write-patterns/model/write'

/**
 * What a person sees: the synced rows with the pending writes folded over them, in order.
 * Rebase is a new `rows`, and rollback is a shorter `pending`.
 */
export function overlay<T extends Row>(
  rows: ReadonlyMap<string, T>,
  pending: readonly Change<T>[],
): T[] {
  const shown = new Map(rows)
  for (const { operation, value } of pending) {
    const row = shown.get(value.id)
    // An insert's echo can arrive before its reply, with others' changes already on it.
    if (operation === 'insert') shown.set(value.id, row ?? value)
    // An update to a row that someone has deleted must not bring it back.
    if (operation === 'update' && row) shown.set(value.id, { ...row, ...value })
    if (operation === 'delete') shown.delete(value.id)
  }
  return [...shown.values()]
}
