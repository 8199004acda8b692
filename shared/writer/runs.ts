import { applyInBulk } from './bulk.ts'
import type { Step } from './bulk-step.ts'
import { type Group, needsRow, rowsOf } from './groups.ts'
import { parentsOf } from './references.ts'
import type { Effects } from './silent.ts'
import type { Database } from './transaction.ts'

/** A stretch of statements between which nothing else needs the database. */
type Run<Context> = Group<Context>[]

export function runsOf<Context>(groups: Group<Context>[], context: Context): Run<Context>[] {
  const runs: Run<Context>[] = [[]]
  for (const group of groups) {
    if (runsAlone(group, context)) runs.push([group], [])
    else runs.at(-1)?.push(group)
  }
  return runs
}

/** Returns the effects of as many of the run's groups as the loop has applied. */
export async function applyRun<Context>(
  db: Database,
  run: Run<Context>,
  context: Context,
): Promise<Effects<Context>> {
  if (run.some((group) => runsAlone(group, context))) return new Map()

  const writes = run.flat()
  for (const { table, change } of writes) await table.validate?.(change, context)
  const steps = run.map((group) => stepsOf(group, context))
  const effects = await applyInBulk(db, steps)
  return new Map(
    writes.slice(0, effects.length).map((write, index) => [write, effects[index] ?? 'hidden']),
  )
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
  const { operation } = change
  const holds = parentsOf(group, context).map(
    (parent): Step => ({
      target: parent.table,
      operation: 'hold',
      key: parent.key,
      scope: parent.table.scope?.(context),
      rows: [],
    }),
  )
  const step = {
    target: table,
    operation,
    scope: table.scope?.(context),
    synced: table.shapeColumns?.(context),
  }
  if (operation !== 'delete') {
    return [...holds, { ...step, key: change.key, rows: rowsOf(group, context) }]
  }
  // If one depends on another, the loop stops, and the group is then deleted by one statement.
  return group.map((write) => ({ ...step, key: write.change.key, rows: [] }))
}
