import { applyInBulk, type Step } from './bulk.ts'
import type { CheckedWrite } from './check.ts'
import { Rejected } from './errors.ts'
import type { Values } from './formats.ts'
import { deleteRow, insertRow, type Match, selectForUpdate, updateRow } from './statements.ts'
import type { Database } from './transaction.ts'

/** Below this, a statement for each write takes no more trips than a loop in Postgres. */
const BULK_FROM: number = 3

/** Loads, validates and applies writes in order. Returns the transactions that changed a row. */
export async function applyWrites<Context>(
  db: Database,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<Set<string>> {
  const changed = new Set<string>()
  for (const run of runsOf(writes)) {
    const done = run.length >= BULK_FROM ? await applyRun(db, run, context) : []
    for (const [index, write] of run.entries()) {
      const applyOne = write.change.operation === 'insert' ? insert : updateOrDelete
      if (done[index] ?? (await applyOne(db, write, context))) changed.add(write.transactionId)
    }
  }
  return changed
}

/** Neighbouring writes go together, unless a callback needs the database between them. */
function runsOf<Context>(writes: CheckedWrite<Context>[]): CheckedWrite<Context>[][] {
  const runs: CheckedWrite<Context>[][] = [[]]
  for (const write of writes) {
    const { preApply, postApply } = write.table
    if (preApply || postApply || needsRow(write)) runs.push([write], [])
    else runs.at(-1)?.push(write)
  }
  return runs
}

/** Otherwise the statement itself finds the row, which saves a trip. */
function needsRow<Context>(write: CheckedWrite<Context>): boolean {
  const { load, validate, preApply } = write.table
  if (write.change.operation === 'insert') return false
  return Boolean(load || validate || preApply) || setsNothing(write)
}

function setsNothing<Context>(write: CheckedWrite<Context>): boolean {
  return write.change.operation === 'update' && Object.keys(valuesToStore(write)).length === 0
}

async function applyRun<Context>(
  db: Database,
  run: CheckedWrite<Context>[],
  context: Context,
): Promise<boolean[]> {
  for (const { table, change } of run) await table.validate?.(change, context)

  const steps = run.map((write): Step => {
    const { operation, key } = write.change
    const scope = write.table.scope?.(context)
    const values = { ...valuesToStore(write), ...(operation === 'insert' && scope) }
    return { target: write.table, operation, key, scope, values }
  })
  return applyInBulk(db, steps)
}

async function insert<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  context: Context,
): Promise<true> {
  const { table, change } = write
  await table.validate?.(change, context)
  await table.preApply?.(db, change, context)

  const stored = await insertRow(db, table, { ...valuesToStore(write), ...table.scope?.(context) })
  if (!stored) throw new Rejected('id_taken', 'A row with this id already exists.')
  await table.postApply?.(db, { ...change, stored }, context)
  return true
}

/** Returns whether a row changed. */
async function updateOrDelete<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  context: Context,
): Promise<boolean> {
  const { table, change } = write
  const { key, operation } = change
  const inScope: Match = { key, scope: table.scope?.(context) }
  const values = valuesToStore(write)
  const loadsFirst = needsRow(write)

  if (loadsFirst) {
    const current = await (table.load
      ? table.load(db, key, context)
      : selectForUpdate(db, table, inScope))
    if (!current) return notFound(db, write)
    await table.validate?.({ ...change, current }, context)
    if (setsNothing(write)) return false
    await table.preApply?.(db, { ...change, current }, context)
  }

  const match = loadsFirst ? { key } : inScope
  const stored = await (operation === 'delete'
    ? deleteRow(db, table, match)
    : updateRow(db, table, match, values))
  if (stored) {
    await table.postApply?.(db, { ...change, stored }, context)
    return true
  }
  if (!loadsFirst && !(await selectForUpdate(db, table, inScope))) return notFound(db, write)
  // Accepting a write that a trigger skipped would leave its client waiting for an echo for ever.
  throw new Rejected('refused', 'The database did not make this change.')
}

/** Deleting a deleted row is fine. Claiming to have deleted someone else's is not. */
async function notFound<Context>(db: Database, write: CheckedWrite<Context>): Promise<false> {
  const { operation, key } = write.change
  if (operation === 'delete' && !(await selectForUpdate(db, write.table, { key }))) return false
  throw new Rejected('not_found', 'It no longer exists here. Someone may have deleted it.')
}

function valuesToStore<Context>({ table, change, transactionId }: CheckedWrite<Context>): Values {
  if (!table.writeIdColumn) return change.values
  return { ...change.values, [table.writeIdColumn]: transactionId }
}
