import pg from 'pg'
import * as z from 'zod'
import type { Values } from './formats.ts'
import type { Database } from './transaction.ts'

/** Names reach this file only from a table's rules, and values leave it only as parameters. */
export interface Target {
  namespace: string
  table: string
  key: string[]
}

/** The row with this key, provided that it is within `scope`. */
export interface Match {
  key: Values
  scope?: Values | undefined
}

/** A condition in SQL, from a table's rules, with the values of its `$1`, `$2` and so on. */
export interface Filter {
  where: string
  params?: string[] | undefined
}

const { escapeIdentifier } = pg

const QUOTED_OR_PARAM: RegExp = /'[^']*'|"[^"]*"|\$(\d+)/g

export async function selectForUpdate(
  db: Database,
  target: Target,
  match: Match,
): Promise<Values | undefined> {
  const [where, params] = condition(match)
  const sql = `SELECT * FROM ${nameOf(target)} WHERE ${where} FOR UPDATE`
  return (await db.query<Values>(sql, params)).rows[0]
}

/** Says whether the row exists, and keeps it from being deleted, as a foreign key does. */
export async function holdRow(db: Database, target: Target, match: Match): Promise<boolean> {
  const [where, params] = condition(match)
  const sql = `SELECT FROM ${nameOf(target)} WHERE ${where} FOR KEY SHARE`
  return (await db.query(sql, params)).rows.length > 0
}

/** Locks the row with each key, and says whether it passes. Null means that there is no such row. */
export async function rowsPass(
  db: Database,
  target: Target,
  keys: Values[],
  filter: Filter,
): Promise<(boolean | null)[]> {
  const params = [toJson(keys)]
  // A parameter for each use, because Postgres gives a parameter only one type.
  const where = filter.where.replace(QUOTED_OR_PARAM, (token, number?: string) =>
    number ? `$${params.push(filter.params?.[Number(number) - 1] ?? '')}` : token,
  )
  const [table, key] = [nameOf(target), list(target.key)]
  const sql = `
    SELECT (
      SELECT (${where}) IS TRUE FROM ${table}
      WHERE (${key}) = (SELECT ${key} FROM jsonb_populate_record(NULL::${table}, "given keys".value))
      FOR NO KEY UPDATE
    ) AS passes
    FROM jsonb_array_elements($1) WITH ORDINALITY AS "given keys" ORDER BY ordinality`
  const { rows } = await db.query<Values>(sql, params)
  return rows.map(({ passes }) => z.boolean().nullable().parse(passes))
}

/** Inserts rows that all have the same columns. Those whose key is taken are not returned. */
export async function insertRows(db: Database, target: Target, rows: Values[]): Promise<Values[]> {
  const columns = list(Object.keys(rows[0] ?? {}))
  const sql = `
    INSERT INTO ${nameOf(target)} ${columns && `(${columns})`}
    SELECT ${columns} FROM jsonb_populate_recordset(NULL::${nameOf(target)}, $1)
    ON CONFLICT (${list(target.key)}) DO NOTHING RETURNING *`
  return (await db.query<Values>(sql, [toJson(rows)])).rows
}

export async function updateRow(
  db: Database,
  target: Target,
  match: Match,
  values: Values,
): Promise<Values | undefined> {
  const columns = list(Object.keys(values))
  const [where, matched] = condition(match)
  const params = [...matched, toJson(values)]
  const sql = `
    UPDATE ${nameOf(target)} SET (${columns}) =
      (SELECT ${columns} FROM jsonb_populate_record(NULL::${nameOf(target)}, $${params.length}))
    WHERE ${where} RETURNING *`
  return (await db.query<Values>(sql, params)).rows[0]
}

export async function deleteRow(
  db: Database,
  target: Target,
  match: Match,
): Promise<Values | undefined> {
  const [where, params] = condition(match)
  const sql = `DELETE FROM ${nameOf(target)} WHERE ${where} RETURNING *`
  return (await db.query<Values>(sql, params)).rows[0]
}

export function nameOf({ namespace, table }: Omit<Target, 'key'>): string {
  return `${escapeIdentifier(namespace)}.${escapeIdentifier(table)}`
}

/** `"a" = $1 AND "b" = $2` */
export function matching(values: Values): string {
  return equalities(Object.keys(values), 1)
}

function equalities(columns: string[], firstParam: number): string {
  return columns.map((name, i) => `${escapeIdentifier(name)} = $${firstParam + i}`).join(' AND ')
}

function condition({ key, scope = {} }: Match): [where: string, params: unknown[]] {
  const inScope = equalities(Object.keys(scope), Object.keys(key).length + 1) || 'true'
  // IS TRUE keeps the planner on the primary key. For a scope that its statistics have not met, it
  // would as soon take an index on the scope, and read all of the caller's rows for each write.
  const where = `${matching(key)} AND (${inScope}) IS TRUE`
  // pg would spell a Date in this process's zone, where it can be another day.
  const keyParams = Object.values(key).map((value) =>
    value instanceof Date ? value.toJSON() : value,
  )
  return [where, [...keyParams, ...Object.values(scope)]]
}

export function list(columns: string[]): string {
  return columns.map(escapeIdentifier).join(', ')
}

// Going through JSON lets Postgres convert each value by its column's type, arrays and json too.
export function toJson(values: unknown): string {
  return JSON.stringify(values, (_, value) => (typeof value === 'bigint' ? `${value}` : value))
}
