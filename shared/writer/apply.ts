import type { CheckedWrite } from './check.ts'
import { blame, Rejected } from './errors.ts'
import { type Group, groupsOf, needsRow, rowsOf, setsNothing, valuesToStore } from './groups.ts'
import { assertParents } from './references.ts'
import { applyRun, runsOf } from './runs.ts'
import { type Effect, type Effects, watchEffects } from './silent.ts'
import { deleteRow, insertRows, type Match, selectForUpdate, updateRow } from './statements.ts'
import type { Database } from './transaction.ts'

/** Loads, validates and applies writes in order, and returns the effect of each. */
export async function applyWrites<Context>(
  db: Database,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<Effects<Context>> {
  const effects: Effect[] = []
  for (const run of runsOf(groupsOf(writes), context)) {
    // A loop in Postgres does what it can of a backlog. All else is applied here, one by one.
    const didChange = await applyRun(db, run, context)
    for (const [index, group] of run.entries()) {
      const apply = async (): Promise<boolean> =>
        didChange[index] ??
        applyGroup(db, group, context).catch((error: unknown) => blame(group[0].change, error))
      effects.push(...(await watchEffects(db, group, context, apply)))
    }
  }
  return new Map(writes.map((write, index) => [write, effects[index] ?? 'none']))
}

/** Returns whether a row changed. */
async function applyGroup<Context>(
  db: Database,
  group: Group<Context>,
  context: Context,
): Promise<boolean> {
  await assertParents(db, group, context)
  const [write] = group
  if (write.change.operation === 'insert') return insert(db, group, context)
  return updateOrDelete(db, write, context)
}

async function insert<Context>(
  db: Database,
  group: Group<Context>,
  context: Context,
): Promise<true> {
  const [{ table, change }] = group
  for (const write of group) await table.validate?.(write.change, context)
  await table.preApply?.(db, change, context)

  const stored = await insertRows(db, table, rowsOf(group, context))
  if (!stored[0] || stored.length < group.length) {
    throw new Rejected('id_taken', 'A row with this id already exists.')
  }
  await table.postApply?.(db, { ...change, stored: stored[0] }, context)
  return true
}

async function updateOrDelete<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  context: Context,
): Promise<boolean> {
  const { table, change } = write
  const { key } = change
  const inScope = (): Match => ({ key, scope: table.scope?.(context) })
  // Loading a row takes the right to update it, which a role that may delete it need not have.
  if (!needsRow(write) && (await store(db, write, inScope(), context))) return true

  // A callback needs the row. Or it is missing, or a trigger skipped it, or it has only just come.
  const current = table.load
    ? await table.load(db, key, context)
    : await selectForUpdate(db, table, inScope())
  if (!current) return notFound(db, write)

  await table.validate?.({ ...change, current }, context)
  if (setsNothing(write)) return false
  await table.preApply?.(db, { ...change, current }, context)
  return (await store(db, write, { key }, context)) || skipped()
}

async function store<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  match: Match,
  context: Context,
): Promise<boolean> {
  const { table, change } = write
  const stored =
    change.operation === 'delete'
      ? await deleteRow(db, table, match)
      : await updateRow(db, table, match, valuesToStore(write))
  if (stored) await table.postApply?.(db, { ...change, stored }, context)
  return stored !== undefined
}

/** Deleting a deleted row is fine. Claiming to have deleted someone else's is not. */
async function notFound<Context>(db: Database, write: CheckedWrite<Context>): Promise<false> {
  const { operation, key } = write.change
  if (operation === 'delete' && !(await selectForUpdate(db, write.table, { key }))) return false
  throw new Rejected('not_found', 'It no longer exists here. Someone may have deleted it.')
}

/** Accepting a write that a trigger skipped would leave its client waiting for an echo for ever. */
function skipped(): never {
  throw new Rejected('refused', 'The database did not make this change.')
}
