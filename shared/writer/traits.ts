import { operationSchema } from '@write-patterns/model/wire'
import * as z from 'zod'
import { nameOf, type Target } from './statements.ts'
import type { Database } from './transaction.ts'

const traitsSchema = z.object({
  columns: z.array(z.string()),
  /** Locking a row takes the right to update it, which a role that may read or delete it can lack. */
  mayLock: z.boolean(),
  /** Row-level security applies to this role. */
  hasPolicies: z.boolean(),
  /** The operations that a DO INSTEAD rule may turn into something else. */
  replaced: z.array(operationSchema),
})

/** What decides which statements a table will take. */
export type Traits = z.infer<typeof traitsSchema>

/** One try at applying some writes. */
export interface Attempt<Context> {
  db: Database
  context: Context
  traitsOf(target: Target): Promise<Traits>
}

const DESCRIBE: string = `
  SELECT has_any_column_privilege(oid, 'UPDATE') AS "mayLock", row_security_active(oid) AS "hasPolicies",
    ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = target.oid) AS columns,
    ARRAY(
      SELECT CASE ev_type WHEN '2' THEN 'update' WHEN '3' THEN 'insert' ELSE 'delete' END
      FROM pg_rewrite WHERE ev_class = target.oid AND is_instead AND ev_type <> '1'
    ) AS replaced
  FROM (SELECT $1::regclass::oid) target (oid)`

/** Traits are kept for one attempt only, since a migration can change them under a running server. */
export function startAttempt<Context>(db: Database, context: Context): Attempt<Context> {
  const known = new Map<string, Traits>()

  async function traitsOf(target: Target): Promise<Traits> {
    const name = nameOf(target)
    const traits = known.get(name) ?? traitsSchema.parse((await db.query(DESCRIBE, [name])).rows[0])
    known.set(name, traits)
    return traits
  }
  return { db, context, traitsOf }
}
