import type { CheckedWrite } from './check.ts'
import { blame, type Rejected, rejectColumns, Violation } from './errors.ts'
import { findRows } from './find.ts'
import type { Values } from './formats.ts'
import type { Group } from './groups.ts'
import { look } from './sight.ts'
import { toJson } from './statements.ts'
import type { Table } from './table.ts'
import type { Attempt } from './traits.ts'
import { forbiddenParent, missingParent } from './wording.ts'

/** A row that a write points at, through `column`. */
export interface Parent<Context> {
  column: string
  table: Table<Context>
  key: Values
}

/** A parent that did not exist yet when `write` pointed at it. */
export interface Expected<Context> extends Parent<Context> {
  write: CheckedWrite<Context>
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

/** Returns the parents that one of `writes` may yet insert, as a deferred foreign key allows. */
export async function assertParents<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
  writes: CheckedWrite<Context>[],
): Promise<Expected<Context>[]> {
  const [write] = group
  const expected: Expected<Context>[] = []
  for (const parent of parentsOf(group, attempt.context)) {
    if (await isCallers(attempt, parent)) continue

    const { table, key } = parent
    const mayCome = writes
      .slice(writes.indexOf(write))
      .some((later) => later.table.name === table.name && later.change.operation === 'insert')
    // Someone else's is refused at once, or a unique index could reveal what hangs under it.
    const isFree = mayCome && !(await findRows(attempt, table, { keys: [key] }))[0]
    if (!isFree) throw await refusal(attempt, { ...parent, write })
    expected.push({ ...parent, write })
  }
  return expected
}

export async function assertArrived<Context>(
  attempt: Attempt<Context>,
  expected: Expected<Context>[],
): Promise<void> {
  for (const parent of expected) {
    if (!(await isCallers(attempt, parent))) {
      blame(parent.write.change, await refusal(attempt, parent))
    }
  }
}

/** The lock keeps the row from being deleted, as a foreign key's does. */
async function isCallers<Context>(
  attempt: Attempt<Context>,
  { table, key }: Parent<Context>,
): Promise<boolean> {
  const { db, context } = attempt
  if (table.load) return Boolean(await table.load(db, key, context))
  const scope = table.scope?.(context)
  const [found] = await findRows(attempt, table, { keys: [key], scope, lock: 'FOR KEY SHARE' })
  return found !== undefined
}

/** It tells apart only rows that the caller syncs, so it cannot reveal what others have. */
async function refusal<Context>(
  attempt: Attempt<Context>,
  { write, column, table, key }: Expected<Context>,
): Promise<Rejected> {
  const mayBeSynced = table.load || table.shapeFilter?.(attempt.context)
  if (mayBeSynced && (await look(attempt, table, { keys: [key] }))[0]?.synced) {
    return rejectColumns('not_allowed', forbiddenParent([column], table.name), [column])
  }
  // As Postgres would report the foreign key, so that the table's `messages` apply.
  const breach = { code: '23503', schema: write.table.namespace, table: write.table.table, column }
  return new Violation(breach, missingParent([column], table.name))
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
