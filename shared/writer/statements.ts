import pg from 'pg'
import type { Values } from './formats.ts'

/** Names reach this file only from a table's rules, and values leave it only as parameters. */
export interface Target {
  namespace: string
  table: string
  key: string[]
}

/** The rows with these keys, provided that they are within `scope`. */
export interface Match {
  keys: Values[]
  scope?: Values | undefined
}

/** A condition in SQL, from a table's rules, with the values of its `$1`, `$2` and so on. */
export interface Filter {
  where: string
  params?: string[] | undefined
}

/** Adds a parameter to the query, and gives its placeholder. */
export type Bind = (value: unknown) => string

/** All or part of a query. */
export type Sql = (bind: Bind) => string

const { escapeIdentifier } = pg

const QUOTED_OR_PARAM: RegExp = /'[^']*'|"[^"]*"|\$(\d+)/g

export function build(sql: Sql): [text: string, params: unknown[]] {
  const params: unknown[] = []
  // pg would spell a Date in this process's zone, where it can be another day.
  const text = sql((value) => `$${params.push(value instanceof Date ? value.toJSON() : value)}`)
  return [text, params]
}

/** The rows must all have the same columns. It has no ON CONFLICT, which rules forbid. */
export function insertSql(target: Target, rows: Values[]): Sql {
  const columns = list(Object.keys(rows[0] ?? {}))
  return (bind) => `INSERT INTO ${nameOf(target)} ${columns && `(${columns})`}
    SELECT ${columns} FROM jsonb_populate_recordset(${blankRow(target)}, ${bind(toJson(rows))})`
}

/** Column by column, because a rule cannot read one that is set by `(a, b) = (SELECT …)`. */
export function updateSql(target: Target, match: Match, values: Values): Sql {
  return (bind) => {
    const assignments = Object.entries(values).map(([name, value]) => {
      const row = `jsonb_populate_record(${blankRow(target)}, ${bind(toJson({ [name]: value }))})`
      return `${escapeIdentifier(name)} = (${row}).${escapeIdentifier(name)}`
    })
    return `UPDATE ${nameOf(target)} SET ${assignments.join(', ')} WHERE ${matchSql(match, bind)}`
  }
}

export function deleteSql(target: Target, match: Match): Sql {
  return (bind) => `DELETE FROM ${nameOf(target)} WHERE ${matchSql(match, bind)}`
}

export function matchSql({ keys, scope = {} }: Match, bind: Bind): string {
  const anyKey = keys.map((key) => equalTo(key, bind)).join(' OR ')
  // IS TRUE keeps the planner on the primary key. For a scope that its statistics have not met, it
  // would as soon take an index on the scope, and read all of the caller's rows for each write.
  return `(${anyKey}) AND (${equalTo(scope, bind)}) IS TRUE`
}

export function filterSql({ where, params }: Filter, bind: Bind): string {
  // A parameter for each use, because Postgres gives a parameter only one type.
  return where.replace(QUOTED_OR_PARAM, (token, number?: string) =>
    number ? bind(params?.[Number(number) - 1] ?? '') : token,
  )
}

export function equalTo(values: Values, bind: Bind): string {
  const equalities = Object.entries(values).map(
    ([name, value]) => `${escapeIdentifier(name)} = ${bind(value)}`,
  )
  return equalities.join(' AND ') || 'true'
}

/** `"a" = $1 AND "b" = $2` */
export function matching(values: Values): string {
  return build((bind) => equalTo(values, bind))[0]
}

/** A row to fill from JSON. Filling a plain NULL would check the domains of the columns left out. */
export function blankRow(target: Target): string {
  return `ROW((NULL::${nameOf(target)}).*)::${nameOf(target)}`
}

export function nameOf({ namespace, table }: Omit<Target, 'key'>): string {
  return `${escapeIdentifier(namespace)}.${escapeIdentifier(table)}`
}

export function list(columns: string[]): string {
  return columns.map(escapeIdentifier).join(', ')
}

// Going through JSON lets Postgres convert each value by its column's type, arrays and json too.
export function toJson(values: unknown): string {
  return JSON.stringify(values, (_, value) => (typeof value === 'bigint' ? `${value}` : value))
}
