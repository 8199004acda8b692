import type { CheckedWrite } from './check.ts'
import type { Values } from './formats.ts'
import type { Match } from './statements.ts'

/** Writes that share one statement. */
export type Group<Context> = [CheckedWrite<Context>, ...CheckedWrite<Context>[]]

/** Neighbouring inserts share a statement, as do a transaction's deletes, so their rows can refer to each other. */
export function groupsOf<Context>(writes: CheckedWrite<Context>[]): Group<Context>[] {
  const groups: Group<Context>[] = []
  for (const write of writes) {
    const last = groups.at(-1)
    if (last && canShareStatement(last[0], write)) last.push(write)
    else groups.push([write])
  }
  return groups
}

function canShareStatement<Context>(a: CheckedWrite<Context>, b: CheckedWrite<Context>): boolean {
  if (a.table !== b.table || a.table.preApply || a.table.postApply) return false
  if (a.change.operation !== b.change.operation || a.change.operation === 'update') return false
  // A callback that reads a row must see the deletes before it, or two could remove the last admin.
  if (a.change.operation === 'delete') return a.transactionId === b.transactionId && !needsRow(a)
  return Object.keys(a.change.values).join() === Object.keys(b.change.values).join()
}

/** Whether the row must be loaded before the write's statement can run. */
export function needsRow<Context>(write: CheckedWrite<Context>): boolean {
  const { load, validate, preApply } = write.table
  if (write.change.operation === 'insert') return false
  return Boolean(load || validate || preApply) || setsNothing(write)
}

export function setsNothing<Context>(write: CheckedWrite<Context>): boolean {
  return write.change.operation === 'update' && Object.keys(valuesToStore(write)).length === 0
}

/** What a group's statement stores. An insert also marks its rows as the caller's. */
export function rowsOf<Context>(group: Group<Context>, context: Context): Values[] {
  return group.map((write) => ({
    ...valuesToStore(write),
    ...(write.change.operation === 'insert' && write.table.scope?.(context)),
  }))
}

/** The key of each write's row. Null stands for a part that Postgres has yet to make. */
export function keysOf<Context>(group: Group<Context>, context: Context): Values[] {
  const [{ table, change }] = group
  if (change.operation !== 'insert') return group.map((write) => write.change.key)
  return rowsOf(group, context).map((row) =>
    Object.fromEntries(table.key.map((column) => [column, row[column] ?? null])),
  )
}

/** The rows to update or delete. Where a table has `load`, that has decided in place of the scope. */
export function matchOf<Context>(group: Group<Context>, context: Context): Match {
  const [{ table }] = group
  return { keys: keysOf(group, context), scope: table.load ? undefined : table.scope?.(context) }
}

export function valuesToStore<Context>({
  table,
  change,
  transactionId,
}: CheckedWrite<Context>): Values {
  if (!table.writeIdColumn) return change.values
  return { ...change.values, [table.writeIdColumn]: transactionId }
}
