import * as z from 'zod'

/** What the mechanism needs of a Postgres, inside one transaction. PGlite's has this form. */
export interface Postgres {
  exec(sql: string): Promise<unknown>
  query(sql: string, params?: unknown[]): Promise<{ rows: unknown[] }>
}

const columnSchema = z.object({
  name: z.string(),
  type: z.string(),
  /** The type itself, or that of its elements. */
  base: z.string(),
  isArray: z.boolean(),
  notNull: z.boolean(),
  /** Its default, unless only the server can know that. */
  fallback: z.string().nullable(),
})
const tableSchema = z.object({
  name: z.string(),
  columns: z.array(columnSchema),
  key: z.array(z.string()).transform((key) => (key.length > 0 ? key : ['id'])),
  /** Its foreign keys with ON DELETE CASCADE, to tables that were made before it. */
  parents: z.array(z.object({ column: z.string(), table: z.string(), key: z.string() })),
  indexes: z.array(z.string()),
})

export type Column = z.infer<typeof columnSchema>
export type Described = z.infer<typeof tableSchema> & { isParent: boolean }

export const DESCRIBE: string = `
  SELECT t.relname AS name, to_json(ARRAY(
    SELECT json_build_object(
      'name', a.attname, 'type', format_type(a.atttypid, a.atttypmod), 'base', base.typname,
      'isArray', plain.typcategory = 'A', 'notNull', a.attnotnull,
      'fallback', CASE WHEN a.attgenerated = '' AND pg_get_expr(d.adbin, d.adrelid) !~ 'nextval\\('
        THEN pg_get_expr(d.adbin, d.adrelid) END)
    FROM pg_attribute a
    JOIN pg_type own ON own.oid = a.atttypid
    JOIN pg_type plain ON plain.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
    JOIN pg_type base ON base.oid = CASE plain.typcategory WHEN 'A' THEN plain.typelem ELSE plain.oid END
    LEFT JOIN pg_attrdef d ON (d.adrelid, d.adnum) = (a.attrelid, a.attnum)
    WHERE a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum
  )) AS columns, to_json(ARRAY(
    SELECT a.attname FROM pg_constraint k JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum = ANY (k.conkey)
    WHERE k.conrelid = t.oid AND k.contype = 'p' ORDER BY array_position(k.conkey, a.attnum)
  )) AS key, to_json(ARRAY(
    SELECT json_build_object('column', a.attname, 'table', parent.relname, 'key', b.attname)
    FROM pg_constraint k
    JOIN pg_class parent ON parent.oid = k.confrelid AND parent.relnamespace = t.relnamespace
    JOIN pg_attribute a ON a.attrelid = t.oid AND ARRAY[a.attnum] = k.conkey
    JOIN pg_attribute b ON b.attrelid = parent.oid AND ARRAY[b.attnum] = k.confkey
    WHERE k.conrelid = t.oid AND k.confdeltype = 'c' AND parent.oid < t.oid
  )) AS parents, to_json(ARRAY(
    SELECT substring(pg_get_indexdef(i.indexrelid) FROM ' USING .*')
    FROM pg_index i WHERE i.indrelid = t.oid AND NOT i.indisprimary
  )) AS indexes
  FROM pg_class t WHERE t.relkind = 'r' AND t.relnamespace = to_regnamespace($1) ORDER BY t.oid`

/** A schema's tables, in the order made. Postgres has parsed them, so no SQL is parsed here. */
export async function describe(pg: Postgres, schema: string): Promise<Described[]> {
  const tables = z.array(tableSchema).parse((await pg.query(DESCRIBE, [schema])).rows)
  const parents = tables.flatMap((child) => child.parents.map(({ table }) => table))
  return tables.map((table) => ({ ...table, isParent: parents.includes(table.name) }))
}
