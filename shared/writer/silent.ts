import type { CheckedWrite } from './check.ts'
import type { Values } from './formats.ts'
import type { Group } from './groups.ts'
import { rowsPass } from './statements.ts'
import type { Database } from './transaction.ts'

/** A `hidden` write changed a row that was outside its table's shape, before and after. */
export type Effect = 'none' | 'hidden' | 'shown'

export type Effects<Context> = Map<CheckedWrite<Context>, Effect>

/** The tables of a transaction whose shapes will bring no message for it. */
export function silentTables<Context>(
  writes: CheckedWrite<Context>[],
  effects: Effects<Context>,
): string[] {
  const silent = new Set(writes.map(({ table }) => table.name))
  for (const write of writes) if (effects.get(write) === 'shown') silent.delete(write.table.name)
  return [...silent]
}

/** Runs `apply`, which says whether it changed a row, and gives the effect of each write. */
export async function watchEffects<Context>(
  db: Database,
  group: Group<Context>,
  context: Context,
  apply: () => Promise<boolean>,
): Promise<Effect[]> {
  const [{ table, change }] = group
  const all = (effect: Effect): Effect[] => group.map(() => effect)
  const filter = table.shapeFilter?.(context)
  if (!filter) return all((await apply()) ? 'shown' : 'none')

  const [wasInside] =
    change.operation === 'insert' ? [] : await rowsPass(db, table, [change.key], filter)
  if (!(await apply())) return all('none')
  if (wasInside) return all('shown')
  if (change.operation === 'delete') return all('hidden')

  const isInside = await rowsPass(db, table, group.map(keyAfter), filter)
  return isInside.map((inside) => (inside === false ? 'hidden' : 'shown'))

  function keyAfter({ change: { key, values } }: CheckedWrite<Context>): Values {
    const row = { ...key, ...values, ...(change.operation === 'insert' && table.scope?.(context)) }
    return Object.fromEntries(table.key.map((column) => [column, row[column]]))
  }
}
