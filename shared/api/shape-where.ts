import {
  asStored,
  type ColumnType,
  type ColumnTypes,
  comparisonDoubt,
  comparisonFault,
  IS_BYTEWISE,
} from '@write-patterns/model/comparisons'
import { nameOf, type Table, TryAgain } from '@write-patterns/writer'
import pg from 'pg'

/** A declared shape that cannot be synced. The fault is the server's, and its writes still work. */
export class UnsupportedShape extends Error {}

export interface Clause {
  where: string
  params?: string[]
}

const COMPARABLE: RegExp =
  /^(bool|int[248]|float[48]|numeric|text|varchar|bpchar|uuid|date|time|timestamp(tz)?|interval)$/
const QUOTED_OR_COMMENT: RegExp = /'[^']*'|"[^"]*"|--.*|\/\*[\s\S]*?\*\//g
const SUBQUERY: RegExp = /\b(select|table)\b|\(\s*values\s*\(/i

const warned: Set<string> = new Set()

const TYPES: string = `
  SELECT attname AS "column", typname AS type, typtype AS kind, atttypmod AS "typeMod",
    attcollation NOT IN (SELECT oid FROM pg_collation WHERE NOT collisdeterministic) AS "isExact",
    ${IS_BYTEWISE} AS "isBytewise"
  FROM pg_attribute a JOIN pg_type ON pg_type.oid = atttypid WHERE attrelid = to_regclass($1)`

/** Asks Postgres until it has answered once. Until then, no clause is known to be safe. */
export function columnTypesOf<Context>(
  pool: pg.Pool,
  table: Table<Context>,
): () => Promise<ColumnTypes> {
  let known: Promise<ColumnTypes> | undefined

  async function look(): Promise<ColumnTypes> {
    const { rows } = await pool
      .query<ColumnType & { column: string }>(TYPES, [nameOf(table)])
      .catch((error: unknown) => {
        known = undefined
        throw new TryAgain(error)
      })
    if (rows.length === 0) known = undefined
    return new Map(rows.map(({ column, ...type }) => [column, type]))
  }

  return () => {
    known ??= look()
    return known
  }
}

/** Only an enum is cast: as text, other types would compare differently, or Electric refuses them. */
export function scopeWhere(
  table: string,
  scope: Record<string, string>,
  types?: ColumnTypes,
): Required<Clause> {
  function comparable(column: string): string {
    const type = types?.get(column)
    const quoted = pg.escapeIdentifier(column)
    if (type?.kind === 'e') return `${quoted}::text`
    if (!type || (type.kind === 'b' && COMPARABLE.test(type.type))) return quoted
    throw new UnsupportedShape(
      `The scope of ${table} uses the column ${column}, and Electric cannot compare its type, ${type.type}. Use text, uuid, an integer or an enum.`,
    )
  }
  const columns = Object.keys(scope)
  return {
    where: columns.map((column, index) => `${comparable(column)} = $${index + 1}`).join(' AND '),
    params: Object.entries(scope).map(([column, value]) => {
      const type = types?.get(column)
      return type ? asStored(String(value), type) : value
    }),
  }
}

export function assertComparable(
  table: string,
  { where, params }: Clause,
  types: ColumnTypes,
): void {
  const fault = comparisonFault(where, (number) => params?.[number - 1]?.toString(), types)
  if (fault) throw new UnsupportedShape(`The shape of ${table} cannot be synced. ${fault}`)

  // Refusing these would stop apps whose rows are all ordinary, and for which Electric is right.
  const doubt = comparisonDoubt(where, types)
  const warning = `The shape of ${table} may get wrong rows. ${doubt}`
  if (!doubt || warned.has(warning)) return
  warned.add(warning)
  console.warn(warning)
}

export function assertNoSubquery(table: string, where: string): void {
  if (!SUBQUERY.test(where.replace(QUOTED_OR_COMMENT, ' '))) return
  throw new UnsupportedShape(
    `The shape of ${table} has a subquery in its where, and clients cannot follow rows that leave such a shape. Filter on the table's own columns.`,
  )
}
