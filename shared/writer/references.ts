import { Violation } from './errors.ts'
import type { Values } from './formats.ts'
import type { Group } from './groups.ts'
import { holdRow, toJson } from './statements.ts'
import type { Table } from './table.ts'
import type { Database } from './transaction.ts'
import { missingParent } from './wording.ts'

/** A row that a write points at, through `column`. */
export interface Parent<Context> {
  column: string
  table: Table<Context>
  key: Values
}

/** The rows that must be the caller's before a group's statement can run, each once. */
export function parentsOf<Context>(group: Group<Context>, context: Context): Parent<Context>[] {
  const [{ table: child }] = group

  return Object.entries(child.references ?? {}).flatMap(([column, reference]) => {
    const given = group.map(({ change }) => change.values[column]).filter((id) => id != null)
    if (!reference || given.length === 0) return []

    const table =
      reference === 'self' ? child : typeof reference === 'function' ? reference() : reference
    const { idColumn, scopedKey } = splitKey(table, context)
    const ids = new Map(given.map((id) => [toJson(id), id]))
    // A parent that this very statement inserts is the caller's, or the statement fails.
    for (const { change } of group) {
      if (table === child && change.operation === 'insert')
        ids.delete(toJson(change.values[idColumn]))
    }
    return [...ids.values()].map((id) => ({ column, table, key: { ...scopedKey, [idColumn]: id } }))
  })
}

/** It never looks outside the caller's scope, so it cannot reveal what others have. */
export async function assertParents<Context>(
  db: Database,
  group: Group<Context>,
  context: Context,
): Promise<void> {
  const [{ table: child }] = group
  for (const { column, table, key } of parentsOf(group, context)) {
    const found = table.load
      ? await table.load(db, key, context)
      : await holdRow(db, table, { key, scope: table.scope?.(context) })
    if (found) continue

    // As Postgres would report the foreign key, so that the table's `messages` apply.
    const breach = { code: '23503', schema: child.namespace, table: child.table, column }
    throw new Violation(breach, missingParent([column], table.name))
  }
}

/** One column can name a row with a composite key only if the scope gives the rest. */
function splitKey<Context>(
  table: Table<Context>,
  context: Context,
): { idColumn: string; scopedKey: Values } {
  const scope = Object.entries((table.key.length > 1 && table.scope?.(context)) || {})
  const scopedKey = Object.fromEntries(scope.filter(([column]) => table.key.includes(column)))
  const [idColumn, ...others] = table.key.filter((column) => !Object.hasOwn(scopedKey, column))
  if (idColumn && others.length === 0) return { idColumn, scopedKey }
  throw new Error(`To be referenced, ${table.name} needs one key column besides its scope.`)
}
