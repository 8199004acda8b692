import * as z from 'zod'
import type { Values } from './formats.ts'
import {
  build,
  equalTo,
  type Match,
  matchSql,
  nameOf,
  type Sql,
  type Target,
} from './statements.ts'
import type { Attempt } from './traits.ts'

/** From the weakest to the strongest. */
export const LOCKS = ['FOR KEY SHARE', 'FOR NO KEY UPDATE', 'FOR UPDATE'] as const
export type Lock = (typeof LOCKS)[number]

export interface Search extends Match {
  lock?: Lock
}

export interface Found {
  selected: Values
  isLocked: boolean
}

const placesSchema = z.array(z.number())

/**
 * The row for each key, if the role may read it. A lock is taken only where the role may also
 * update the row: a locking read would fail without that grant, and skip rows without that policy.
 */
export async function findRows<Context>(
  { db, traitsOf }: Attempt<Context>,
  target: Target,
  { lock, ...match }: Search,
  columns: Sql = () => 'true',
): Promise<(Found | undefined)[]> {
  const found: (Found | undefined)[] = match.keys.map(() => undefined)
  if (found.length === 0) return found

  async function read(suffix = ''): Promise<void> {
    // Postgres says which keys a row answers, since it alone knows which spellings are equal.
    const query: Sql = (bind) => `
      SELECT ${columns(bind)},
        array_positions(ARRAY[${match.keys.map((key) => equalTo(key, bind))}], true) AS "writer places"
      FROM ${nameOf(target)} WHERE ${matchSql(match, bind)} ${suffix}`
    const { rows } = await db.query<Values>(...build(query))
    for (const { 'writer places': places, ...selected } of rows) {
      for (const place of placesSchema.parse(places)) {
        found[place - 1] ??= { selected, isLocked: suffix !== '' }
      }
    }
  }

  const traits = lock && (await traitsOf(target))
  if (traits?.mayLock) await read(lock)
  if (!traits?.mayLock || (traits.hasPolicies && found.includes(undefined))) await read()
  return found
}
