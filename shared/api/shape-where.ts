import { nameOf, type Table } from '@write-patterns/writer'
import pg from 'pg'

/** A declared shape that cannot be synced. The fault is the server's, and its writes still work. */
export class UnsupportedShape extends Error {}

export interface ColumnType {
  name: string
  /** `pg_type.typtype`: `e` is an enum, and `d` a domain. */
  kind: string
}
export type ColumnTypes = Map<string, ColumnType>

const COMPARABLE: RegExp =
  /^(bool|int[248]|float[48]|numeric|text|varchar|bpchar|name|uuid|date|time|timestamp(tz)?|interval)$/
const QUOTED_OR_COMMENT: RegExp = /'[^']*'|"[^"]*"|--.*|\/\*[\s\S]*?\*\//g
const SUBQUERY: RegExp = /\b(select|table)\b|\(\s*values\s*\(/i

const TYPES: string = `
  SELECT attname AS "column", typname AS name, typtype AS kind
  FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid WHERE attrelid = to_regclass($1)`

/** Asks Postgres until it has answered once. Reading goes on meanwhile, as if no column were special. */
export function columnTypesOf<Context>(
  pool: pg.Pool,
  table: Table<Context>,
): () => Promise<ColumnTypes> {
  let known: Promise<ColumnTypes> | undefined

  async function look(): Promise<ColumnTypes> {
    const { rows } = await pool
      .query<ColumnType & { column: string }>(TYPES, [nameOf(table)])
      .catch(() => ({ rows: [] }))
    if (rows.length === 0) known = undefined
    return new Map(rows.map(({ column, ...type }) => [column, type]))
  }

  return () => {
    known ??= look()
    return known
  }
}

/** Only an enum is cast: as text, other types would compare differently, or Electric refuses them. */
export function scopeWhere(table: string, columns: string[], types?: ColumnTypes): string {
  function comparable(column: string): string {
    const type = types?.get(column)
    const quoted = pg.escapeIdentifier(column)
    if (type?.kind === 'e') return `${quoted}::text`
    if (!type || (type.kind === 'b' && COMPARABLE.test(type.name))) return quoted
    throw new UnsupportedShape(
      `The scope of ${table} uses the column ${column}, and Electric cannot compare its type, ${type.name}. Use text, uuid, a number or an enum.`,
    )
  }
  return columns.map((column, index) => `${comparable(column)} = $${index + 1}`).join(' AND ')
}

export function assertNoSubquery(table: string, where: string): void {
  if (!SUBQUERY.test(where.replace(QUOTED_OR_COMMENT, ' '))) return
  throw new UnsupportedShape(
    `The shape of ${table} has a subquery in its where, and clients cannot follow rows that leave such a shape. Filter on the table's own columns.`,
  )
}
