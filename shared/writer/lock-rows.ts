import { applyInBulk } from './bulk.ts'
import type { Step } from './bulk-step.ts'
import type { CheckedWrite } from './check.ts'
import { Rejected } from './errors.ts'
import { LOCKS, type Lock } from './find.ts'
import type { Values } from './formats.ts'
import { needsRow } from './groups.ts'
import { asInPath } from './keys.ts'
import { parentsOf } from './references.ts'
import { nameOf } from './statements.ts'
import type { Table } from './table.ts'
import type { Database } from './transaction.ts'

/**
 * Takes the locks that these writes will need, in an order that is the same for every request.
 * Writes must apply in the order made, in which two requests could each wait for the other's row.
 */
export async function lockRows<Context>(
  db: Database,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<void> {
  const byRow = new Map<string, Step>()
  for (const step of writes.flatMap((write) => locksFor(write, context))) {
    const { target, key } = step
    const row = JSON.stringify([nameOf(target), target.key.map((name) => asInPath(key[name]))])
    if (strengthOf(step) > strengthOf(byRow.get(row))) byRow.set(row, step)
  }
  if (byRow.size < 2) return

  const inOrder = [...byRow].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, step]) => [step])
  await applyInBulk(db, inOrder)
}

function locksFor<Context>(write: CheckedWrite<Context>, context: Context): Step[] {
  function stepFor(target: Table<Context>, key: Values, lock: Lock): Step {
    const scope = target.load ? undefined : target.scope?.(context)
    return { target, operation: 'lock', lock, key, scope, rows: [] }
  }

  const { operation, key } = write.change
  try {
    const parents = parentsOf([write], context).map((parent) =>
      stepFor(parent.table, parent.key, 'FOR KEY SHARE'),
    )
    if (operation === 'insert') return parents
    const lock = operation === 'delete' || needsRow(write) ? 'FOR UPDATE' : 'FOR NO KEY UPDATE'
    return [...parents, stepFor(write.table, key, lock)]
  } catch (error) {
    // A `scope` that refuses this caller will do so again when the write is applied.
    if (error instanceof Rejected) return []
    throw error
  }
}

function strengthOf(step: Step | undefined): number {
  return step?.lock ? LOCKS.indexOf(step.lock) : -1
}
