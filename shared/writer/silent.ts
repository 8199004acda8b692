import type { CheckedWrite } from './check.ts'
import type { Sight } from './sight.ts'

/** Weakest first. A `hidden` write changed something, but nothing that its caller syncs. */
export const EFFECTS = ['none', 'hidden', 'shown'] as const

export type Effect = (typeof EFFECTS)[number]

export type Effects<Context> = Map<CheckedWrite<Context>, Effect>

export function effectOf(before: Sight | undefined, after: Sight | undefined): Effect {
  if ((before?.synced ?? null) !== (after?.synced ?? null)) return 'shown'
  return before?.whole === after?.whole ? 'none' : 'hidden'
}

export function stronger(a: Effect, b: Effect): Effect {
  return EFFECTS.indexOf(a) > EFFECTS.indexOf(b) ? a : b
}

/** The tables of a transaction whose shapes will bring no message for it. */
export function silentTables<Context>(
  writes: CheckedWrite<Context>[],
  effects: Effects<Context>,
): string[] {
  const silent = new Set(writes.map(({ table }) => table.name))
  for (const write of writes) if (effects.get(write) === 'shown') silent.delete(write.table.name)
  return [...silent]
}
