import type { ApiColumn, ApiTable } from '@write-patterns/model/schema'
import { nameOf, Rejected, readRows } from '@write-patterns/writer'
import type pg from 'pg'
import type { DeclaredTable } from './declare-table.ts'

type Found = Omit<ApiColumn, 'default' | 'parent'> & {
  expression: string | null
  cascades: boolean
}

// A domain is described by its base type, and an array by its elements.
const COLUMNS: string = `
  SELECT a.attname AS name, a.attnotnull AS "notNull", plain.typcategory = 'A' AS "isArray",
    CASE WHEN base.typnamespace = 'pg_catalog'::regnamespace AND base.typname <> 'char'
      THEN format_type(base.oid, greatest(a.atttypmod, own.typtypmod)) ELSE 'text' END AS type,
    CASE WHEN base.typtype = 'e' THEN json_build_object('name', base.typname, 'labels',
      ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = base.oid ORDER BY enumsortorder)) END AS enum,
    pg_get_expr(d.adbin, d.adrelid) AS expression,
    -- A client has citext as text, and would hide a row whose reference is in another case.
    base.typname <> 'citext' AND EXISTS (SELECT FROM pg_constraint
      WHERE conrelid = a.attrelid AND conkey = ARRAY[a.attnum] AND confdeltype = 'c') AS cascades
  FROM pg_attribute a
  JOIN pg_type own ON own.oid = a.atttypid
  JOIN pg_type plain ON plain.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
  JOIN pg_type base ON base.oid = CASE plain.typcategory WHEN 'A' THEN plain.typelem ELSE plain.oid END
  LEFT JOIN pg_attrdef d ON (d.adrelid, d.adnum) = (a.attrelid, a.attnum)
  WHERE a.attrelid = to_regclass($1) AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`

/** The tables and columns that this caller's shapes hold, and what may be written to them. */
export async function describeTables<Context>(
  pool: pg.Pool,
  tables: DeclaredTable<Context>[],
  context: Context,
): Promise<ApiTable[]> {
  const described: ApiTable[] = []
  for (const table of tables) {
    const shown = shownColumns(table, context)
    if (!shown) continue
    const rows = await readRows<Found>(pool, COLUMNS, [nameOf(table.rules)])
    const columns = rows
      .filter(({ name }) => shown(name))
      .map(({ expression, cascades, ...column }) => ({
        ...column,
        default: defaultOf(expression ?? ''),
        parent: cascades ? syncedParent(table, column.name, context) : null,
      }))
    const { name, key, accept } = table.rules
    if (columns.length > 0) described.push({ name, key, accept, columns })
  }
  return described
}

/** Undefined if the caller may not read the table at all. */
function shownColumns<Context>(
  table: DeclaredTable<Context>,
  context: Context,
): ((name: string) => boolean) | undefined {
  try {
    const { columns } = table.shape(context)
    return (name) => columns?.includes(name) ?? true
  } catch (error) {
    if (error instanceof Rejected) return undefined
    throw error
  }
}

/** Only a parent that is sure to be in the caller's shape, since a client hides rows that lack one. */
function syncedParent<Context>(
  { rules }: DeclaredTable<Context>,
  column: string,
  context: Context,
): string | null {
  const reference = rules.references?.[column]
  const parent = typeof reference === 'function' ? reference() : reference
  if (!parent || parent === 'self' || parent.load || parent.shapeFilter?.(context)) return null
  return parent.name
}

/** Any other expression is the server's own business, and may need its functions. */
function defaultOf(expression: string): ApiColumn['default'] {
  if (/^(now\(\)|CURRENT_TIMESTAMP|CURRENT_DATE)$/.test(expression)) return 'now'
  if (/^([\d.]+|true|false)$/.test(expression)) return { value: expression }
  const quoted = /^'((?:[^']|'')*)'::[\w ."[\]]+$/.exec(expression)?.[1]
  return quoted === undefined ? null : { value: quoted.replaceAll("''", "'") }
}
