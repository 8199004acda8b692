import type { CheckedWrite } from './check.ts'
import { blame, idTaken, notAllowed, notFound } from './errors.ts'
import { findRows } from './find.ts'
import { type Group, groupsOf, keysOf, matchOf, needsRow, setsNothing } from './groups.ts'
import { assertArrived, assertParents, type Expected } from './references.ts'
import { applyRun, runsOf } from './runs.ts'
import { look, type Sight } from './sight.ts'
import type { Effect, Effects } from './silent.ts'
import { store } from './store.ts'
import { type Attempt, startAttempt } from './traits.ts'
import type { Database } from './transaction.ts'

/** Loads, validates and applies writes in order, and returns the effect of each. */
export async function applyWrites<Context>(
  db: Database,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<Effects<Context>> {
  const attempt = startAttempt(db, context)
  const effects: Effects<Context> = new Map()
  const expected: Expected<Context>[] = []

  for (const run of runsOf(groupsOf(writes), context)) {
    // A loop in Postgres does what it can. All else is applied here, one statement at a time.
    for (const entry of await applyRun(db, run, context)) effects.set(...entry)
    for (const group of run.filter(([first]) => !effects.has(first))) {
      try {
        expected.push(...(await assertParents(attempt, group, writes)))
        const apply = group[0].change.operation === 'insert' ? insert : updateOrDelete
        for (const entry of await apply(attempt, group)) effects.set(...entry)
      } catch (error) {
        blame(group[0].change, error)
      }
    }
  }
  await assertArrived(attempt, expected)
  return new Map(writes.map((write) => [write, effects.get(write) ?? 'none']))
}

async function insert<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
): Promise<Effects<Context>> {
  const { db, context } = attempt
  const [{ table, change }] = group
  for (const write of group) await table.validate?.(write.change, context)
  await table.preApply?.(db, change, context)

  // Not left to the primary key, which may be deferred, or got round by a rule that upserts.
  const taken = await findRows(attempt, table, { keys: keysOf(group, context) })
  if (taken.some(Boolean)) throw idTaken(Object.keys(change.key))
  return paired(group, await store(attempt, group, []))
}

async function updateOrDelete<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
): Promise<Effects<Context>> {
  const [first] = group
  const { table, change } = first
  if (needsRow(first) && !(await admit(attempt, first))) return new Map()

  const lock = change.operation === 'delete' ? 'FOR UPDATE' : 'FOR NO KEY UPDATE'
  const found = await look(attempt, table, { ...matchOf(group, attempt.context), lock })
  const before: Sight[] = found.filter((row) => row !== undefined)
  const present: CheckedWrite<Context>[] = []
  for (const [index, write] of group.entries()) {
    if (found[index]) present.push(write)
    else await assertDeleted(attempt, write)
  }
  return isGroup(present) ? paired(present, await store(attempt, present, before)) : new Map()
}

/** Runs the callbacks that need the row, and says whether there is anything left to store. */
async function admit<Context>(
  attempt: Attempt<Context>,
  write: CheckedWrite<Context>,
): Promise<boolean> {
  const { db, context } = attempt
  const { table, change } = write
  const current = table.load
    ? await table.load(db, change.key, context)
    : (await look(attempt, table, { ...matchOf([write], context), lock: 'FOR UPDATE' }))[0]?.row
  if (!current) {
    await assertDeleted(attempt, write)
    return false
  }

  await table.validate?.({ ...change, current }, context)
  if (setsNothing(write)) return false
  await table.preApply?.(db, { ...change, current }, context)
  return true
}

/** Deleting a deleted row is fine. Claiming to have deleted someone else's is not. */
async function assertDeleted<Context>(
  attempt: Attempt<Context>,
  { table, change }: CheckedWrite<Context>,
): Promise<void> {
  const [row] = await look(attempt, table, { keys: [change.key] })
  if (row?.synced) throw notAllowed()
  if (row || change.operation !== 'delete') throw notFound()
}

function isGroup<Context>(writes: CheckedWrite<Context>[]): writes is Group<Context> {
  return writes.length > 0
}

function paired<Context>(group: Group<Context>, effects: Effect[]): Effects<Context> {
  return new Map(group.map((write, index) => [write, effects[index] ?? 'hidden']))
}
