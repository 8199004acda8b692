import { rowId, type Values } from '@write-patterns/model'
import type { Call } from './named.ts'
import { type MadeWrite, type Table, update, writesTo } from './table.ts'
import type { Writes } from './writes.ts'

/**
 * Props for an input whose text is saved as it is typed: `<input {...fieldOf(writes, notes, note, 'body')} />`.
 * The text is sent when the person pauses. Until then, each key's write replaces the last one's.
 * `save` gives a named write to send in place of a row write.
 */
export function fieldOf<T extends object>(
  { pending, transact, run }: Writes,
  table: Table<T>,
  row: T,
  column: keyof T & string,
  save?: (text: string) => Call,
): { value: string; onChange(event: { target: { value: string } }): void } {
  const idOf = (some: object): string => rowId(table.key, some)
  const field = JSON.stringify([table.name, idOf(row), column])
  // Pattern 1's rows never have pending text, and a query's in pattern 4 get it a moment later.
  const typed = writesTo(table, pending).findLast(
    ({ value }) => column in value && idOf(value) === idOf(row),
  )

  return {
    value: String(((typed?.value ?? row) as Values)[column] ?? ''),
    onChange({ target }) {
      const write: MadeWrite = { ...update<object>(table, row, { [column]: target.value }), field }
      if (save) run({ ...save(target.value), typing: write })
      else transact([write])
    },
  }
}
