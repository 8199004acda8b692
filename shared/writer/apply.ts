import type { CheckedWrite } from './check.ts'
import { Rejected } from './errors.ts'
import type { Values } from './formats.ts'
import { deleteRow, insertRows, selectForUpdate, updateRow } from './statements.ts'
import type { Database } from './transaction.ts'

/** Loads, validates and applies writes in order. Returns the transactions that changed a row. */
export async function applyWrites<Context>(
  db: Database,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<Set<string>> {
  const changed = new Set<string>()
  for (const run of statementRuns(writes)) {
    if (run[0].change.operation === 'insert') await insert(db, run, context)
    else if (!(await updateOrDelete(db, run[0], context))) continue
    for (const write of run) changed.add(write.transactionId)
  }
  return changed
}

type Run<Context> = [CheckedWrite<Context>, ...CheckedWrite<Context>[]]

/** Neighbouring inserts share one statement, unless a callback needs the database between them. */
function statementRuns<Context>(writes: CheckedWrite<Context>[]): Run<Context>[] {
  const runs: Run<Context>[] = []
  for (const write of writes) {
    const last = runs.at(-1)
    if (last && canShareStatement(last[0], write)) last.push(write)
    else runs.push([write])
  }
  return runs
}

function canShareStatement<Context>(a: CheckedWrite<Context>, b: CheckedWrite<Context>): boolean {
  if (a.table !== b.table || a.table.preApply || a.table.postApply) return false
  if (a.change.operation !== 'insert' || b.change.operation !== 'insert') return false
  return Object.keys(a.change.values).join() === Object.keys(b.change.values).join()
}

async function insert<Context>(db: Database, run: Run<Context>, context: Context): Promise<void> {
  const [{ table, change }] = run
  for (const write of run) await table.validate?.(write.change, context)
  await table.preApply?.(db, change, context)

  const rows = run.map((write) => ({ ...valuesToStore(write), ...table.scope?.(context) }))
  const stored = await insertRows(db, table, rows)
  if (!stored[0] || stored.length < rows.length) {
    throw new Rejected('id_taken', 'A row with this id already exists.')
  }
  await table.postApply?.(db, { ...change, stored: stored[0] }, context)
}

async function updateOrDelete<Context>(
  db: Database,
  write: CheckedWrite<Context>,
  context: Context,
): Promise<boolean> {
  const { table, change } = write
  const isDelete = change.operation === 'delete'
  const current = table.load
    ? await table.load(db, change.key, context)
    : await selectForUpdate(db, table, { ...change.key, ...table.scope?.(context) })

  if (!current) {
    // Deleting a deleted row is fine. Claiming to have deleted someone else's is not.
    if (isDelete && !(await selectForUpdate(db, table, change.key))) return false
    throw new Rejected('not_found', 'It no longer exists here. Someone may have deleted it.')
  }
  await table.validate?.({ ...change, current }, context)
  const values = valuesToStore(write)
  if (!isDelete && Object.keys(values).length === 0) return false

  await table.preApply?.(db, { ...change, current }, context)
  const stored = isDelete
    ? await deleteRow(db, table, change.key)
    : await updateRow(db, table, change.key, values)
  // Accepting a write that a trigger skipped would leave its client waiting for an echo for ever.
  if (!stored) throw new Rejected('refused', 'The database did not make this change.')
  await table.postApply?.(db, { ...change, stored }, context)
  return true
}

function valuesToStore<Context>({ table, change, transactionId }: CheckedWrite<Context>): Values {
  if (!table.writeIdColumn) return change.values
  return { ...change.values, [table.writeIdColumn]: transactionId }
}
