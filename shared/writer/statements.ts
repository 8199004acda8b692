import pg from 'pg'
import type { Values } from './formats.ts'
import type { Database } from './transaction.ts'

/** Names reach this file only from a table's rules, and values leave it only as parameters. */
interface Target {
  namespace: string
  table: string
  key: string[]
}

const { escapeIdentifier } = pg

export async function selectForUpdate(
  db: Database,
  target: Target,
  match: Values,
): Promise<Values | undefined> {
  const sql = `SELECT * FROM ${nameOf(target)} WHERE ${matching(match)} FOR UPDATE`
  return (await db.query<Values>(sql, Object.values(match))).rows[0]
}

/** Inserts rows that all have the same columns. Those whose key is taken are not returned. */
export async function insertRows(db: Database, target: Target, rows: Values[]): Promise<Values[]> {
  const columns = list(Object.keys(rows[0] ?? {}))
  const sql = `
    INSERT INTO ${nameOf(target)} (${columns})
    SELECT ${columns} FROM jsonb_populate_recordset(NULL::${nameOf(target)}, $1)
    ON CONFLICT (${list(target.key)}) DO NOTHING RETURNING *`
  return (await db.query<Values>(sql, [toJson(rows)])).rows
}

export async function updateRow(
  db: Database,
  target: Target,
  key: Values,
  values: Values,
): Promise<Values | undefined> {
  const columns = list(Object.keys(values))
  const params = [...Object.values(key), toJson(values)]
  const sql = `
    UPDATE ${nameOf(target)} SET (${columns}) =
      (SELECT ${columns} FROM jsonb_populate_record(NULL::${nameOf(target)}, $${params.length}))
    WHERE ${matching(key)} RETURNING *`
  return (await db.query<Values>(sql, params)).rows[0]
}

export async function deleteRow(
  db: Database,
  target: Target,
  key: Values,
): Promise<Values | undefined> {
  const sql = `DELETE FROM ${nameOf(target)} WHERE ${matching(key)} RETURNING *`
  return (await db.query<Values>(sql, Object.values(key))).rows[0]
}

export function nameOf({ namespace, table }: Omit<Target, 'key'>): string {
  return `${escapeIdentifier(namespace)}.${escapeIdentifier(table)}`
}

/** `"a" = $1 AND "b" = $2` */
export function matching(values: Values): string {
  const terms = Object.keys(values).map((name, i) => `${escapeIdentifier(name)} = $${i + 1}`)
  return terms.join(' AND ')
}

function list(columns: string[]): string {
  return columns.map(escapeIdentifier).join(', ')
}

// Going through JSON lets Postgres convert each value by its column's type, arrays and json too.
function toJson(values: unknown): string {
  return JSON.stringify(values, (_, value) => (typeof value === 'bigint' ? `${value}` : value))
}
