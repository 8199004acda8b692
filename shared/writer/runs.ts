import { applyInBulk, type Step } from './bulk.ts'
import { type Group, needsRow, rowsOf } from './groups.ts'
import { parentsOf } from './references.ts'
import type { Database } from './transaction.ts'

/** A stretch of statements between which nothing else needs the database. */
type Run<Context> = Group<Context>[]

/** Below this, the statements take no more trips than a loop in Postgres would. */
const BULK_FROM: number = 3

export function runsOf<Context>(groups: Group<Context>[], context: Context): Run<Context>[] {
  const runs: Run<Context>[] = [[]]
  for (const group of groups) {
    if (runsAlone(group, context)) runs.push([group], [])
    else runs.at(-1)?.push(group)
  }
  return runs
}

/** Returns whether a row changed, for as many of the run's groups as the loop has applied. */
export async function applyRun<Context>(
  db: Database,
  run: Run<Context>,
  context: Context,
): Promise<boolean[]> {
  const parents = run.flatMap((group) => parentsOf(group, context))
  if (run.length + parents.length < BULK_FROM) return []
  if (run.some((group) => runsAlone(group, context))) return []

  for (const { table, change } of run.flat()) await table.validate?.(change, context)
  const steps = run.flatMap((group) => stepsOf(group, context))
  return applyInBulk(db, steps)
}

function runsAlone<Context>(group: Group<Context>, context: Context): boolean {
  const [write] = group
  const { table } = write
  if (parentsOf(group, context).some((parent) => parent.table.load)) return true
  return Boolean(
    table.preApply || table.postApply || needsRow(write) || table.shapeFilter?.(context),
  )
}

function stepsOf<Context>(group: Group<Context>, context: Context): Step[] {
  const [{ table, change }] = group
  const { operation, key } = change
  const holds = parentsOf(group, context).map(
    (parent): Step => ({
      target: parent.table,
      operation: 'hold',
      key: parent.key,
      scope: parent.table.scope?.(context),
      rows: [],
    }),
  )
  const rows = rowsOf(group, context)
  return [...holds, { target: table, operation, key, scope: table.scope?.(context), rows }]
}
