import * as z from 'zod'
import type { Breach } from './errors.ts'
import type { Database } from './transaction.ts'

const constraintSchema = z.object({
  name: z.string(),
  columns: z.array(z.string()),
  /** The table that a foreign key points at, and its columns there. */
  parent: z.string().nullable(),
  parentColumns: z.array(z.string()),
})
export type Constraint = z.infer<typeof constraintSchema>

// A unique index need not be a constraint, and lists no column for an expression like lower(name).
const DESCRIBE: string = `
  WITH broken AS (SELECT to_regclass(format('%I.%I', $1::text, $2::text)) AS oid),
  rules AS (
    SELECT conname AS name, contype::text AS type, conkey AS key, NULL AS expressions, confrelid, confkey
    FROM pg_constraint WHERE conrelid = (TABLE broken) AND contype IN ('c', 'f', 'n')
    UNION ALL
    SELECT relname, 'i', (indkey::int2[])[0:indnkeyatts - 1], indexprs::text, NULL, NULL
    FROM pg_index JOIN pg_class ON oid = indexrelid WHERE indrelid = (TABLE broken)
  ),
  described AS (
    SELECT name, type, (SELECT relname FROM pg_class WHERE oid = confrelid) AS parent,
      ARRAY(
        SELECT attname::text FROM pg_attribute WHERE attrelid = (TABLE broken)
        AND (attnum = ANY (key) OR strpos(expressions, ':varattno ' || attnum || ' ') > 0) ORDER BY attnum
      ) AS columns,
      ARRAY(
        SELECT attname::text FROM pg_attribute WHERE attrelid = confrelid AND attnum = ANY (confkey)
      ) AS "parentColumns"
    FROM rules
  )
  SELECT * FROM described WHERE name = $3 OR (type = $4 AND $5 = ANY (columns)) LIMIT 1`

/** Finds the constraint by its name or, for a NOT NULL or a foreign key, by its column. */
export async function findConstraint(
  db: Database,
  breach: Breach,
): Promise<Constraint | undefined> {
  const { code, schema, table, constraint, column } = breach
  if (!schema || !table) return undefined
  const type = code === '23502' ? 'n' : 'f'
  const { rows } = await db.query(DESCRIBE, [schema, table, constraint, type, column])
  return constraintSchema.optional().parse(rows[0])
}
