import { BY_ID, rowId } from '@write-patterns/model/keys'
import type { Change } from '@write-patterns/model/write'

type Pending<T extends object> = readonly (Change<T> & { rowId?: string })[]

/** The synced rows with the pending writes folded over them, in order. */
export const overlay = <T extends object>(
  rows: ReadonlyMap<string, T>,
  pending: Pending<T>,
): T[] => [...foldInto(new Map(rows), pending).values()]

export function foldInto<T extends object>(
  shown: Map<string, T>,
  pending: Pending<T>,
): Map<string, T> {
  for (const { operation, value, ...write } of pending) {
    const id = write.rowId ?? rowId(BY_ID, value, {})
    const row = shown.get(id)
    // An insert's echo can arrive before its reply, with others' changes already on it.
    if (operation === 'insert') shown.set(id, row ?? value)
    // An update to a row that someone has deleted must not bring it back.
    if (operation === 'update' && row) shown.set(id, { ...row, ...value })
    if (operation === 'delete') shown.delete(id)
  }
  return shown
}
