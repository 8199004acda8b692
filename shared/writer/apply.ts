import { applyInBulk, type Step } from './bulk.ts'
import type { CheckedWrite } from './check.ts'
import { blame, Rejected } from './errors.ts'
import type { Values } from './formats.ts'
import {
  type Group,
  groupsOf,
  needsRow,
  runsAlone,
  runsOf,
  setsNothing,
  valuesToStore,
} from './groups.ts'
import { assertParents, parentsOf } from './references.ts'
import { type Effect, type Effects, watchEffects } from './silent.ts'
import { deleteRow, insertRows, type Match, selectForUpdate, updateRow } from './statements.ts'
import type { Database } from './transaction.ts'

/** Below this, the statements take no more trips than a loop in Postgres would. */
const BULK_FROM: number = 3

/** Loads, validates and applies writes in order, and returns the effect of each. */
export async function applyWrites<Context>(
  db: Database,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<Effects<Context>> {
  const effects: Effect[] = []
  for (const run of runsOf(groupsOf(writes), context)) {
    const didChange = isWorthALoop(run, context) ? await applyRun(db, run, context) : []
    for (const [index, group] of run.entries()) {
      const apply = async (): Promise<boolean> =>
        didChange[index] ??
        applyGroup(db, group, context).catch((error: unknown) => blame(group[0].change, error))
      effects.push(...(await watchEffects(db, group, context, apply)))
    }
  }
  return new Map(writes.map((write, index) => [write, effects[index] ?? 'none']))
}

function isWorthALoop<Context>(run: Group<Context>[], context: Context): boolean {
  const parents = run.flatMap((group) => parentsOf(group, context))
  return run.length + parents.length >= BULK_FROM && !run.some((group) => runsAlone(group, context))
}

async function applyRun<Context>(
  db: Database,
  run: Group<Context>[],
  context: Context,
): Promise<boolean[]> {
  for (const { table, change } of run.flat()) await table.validate?.(change, context)

  const steps = run.flatMap((group): Step[] => {
    const [{ table, change }] = group
    const { operation, key } = change
    const rows = operation === 'insert' ? rowsToInsert(group, context) : group.map(valuesToStore)
    const holds = parentsOf(group, context).map(
      (parent): Step => ({
        target: parent.table,
        operation: 'hold',
        key: parent.key,
        scope: parent.table.scope?.(context),
        rows: [],
      }),
    )
    return [...holds, { target: table, operation, key, scope: table.scope?.(context), rows }]
  })
  return applyInBulk(db, steps)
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
  return needsRow(write) ? loadAndStore(db, write, context) : storeInScope(db, write, context)
}

async function insert<Context>(
  db: Database,
  group: Group<Context>,
  context: Context,
): Promise<true> {
  const [{ table, change }] = group
  for (const write of group) await table.validate?.(write.change, context)
  await table.preApply?.(db, change, context)

  const stored = await insertRows(db, table, rowsToInsert(group, context))
  if (!stored[0] || stored.length < group.length) {
    throw new Rejected('id_taken', 'A row with this id already exists.')
  }
  await table.postApply?.(db, { ...change, stored: stored[0] }, context)
  return true
}

function rowsToInsert<Context>(group: Group<Context>, context: Context): Values[] {
  return group.map((write) => ({ ...valuesToStore(write), ...write.table.scope?.(context) }))
}

async function loadAndStore<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  context: Context,
): Promise<boolean> {
  const { table, change } = write
  const { key } = change
  const current = table.load
    ? await table.load(db, key, context)
    : await selectForUpdate(db, table, { key, scope: table.scope?.(context) })
  if (!current) return notFound(db, write)

  await table.validate?.({ ...change, current }, context)
  if (setsNothing(write)) return false
  await table.preApply?.(db, { ...change, current }, context)
  return (await store(db, write, { key }, context)) || skipped()
}

/** The statement itself finds the row, which saves a trip. */
async function storeInScope<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  context: Context,
): Promise<boolean> {
  const match = { key: write.change.key, scope: write.table.scope?.(context) }
  if (await store(db, write, match, context)) return true
  // The row is missing, or a trigger skipped it, or it has only just been committed.
  return loadAndStore(db, write, context)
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
