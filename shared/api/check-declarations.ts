import { nameOf } from '@write-patterns/writer'
import type { RequestHandler } from 'express'
import type pg from 'pg'
import { actualSchema, faultsOf, opennessOf } from './declaration-faults.ts'
import type { DeclaredTable } from './declare-table.ts'

const DESCRIBE: string = `
  SELECT
    ARRAY(SELECT attname::text FROM pg_attribute
      WHERE attrelid = target.oid AND attnum > 0 AND NOT attisdropped) AS columns,
    ARRAY(SELECT attname::text FROM pg_attribute
      WHERE attrelid = target.oid AND (attgenerated <> '' OR attidentity = 'a')) AS generated,
    ARRAY(SELECT attname::text FROM pg_attribute JOIN pg_index ON indrelid = attrelid
      WHERE attrelid = target.oid AND indisprimary
      AND attnum = ANY ((indkey::int2[])[0:indnkeyatts - 1])) AS key,
    json_build_object(
      'insert', has_any_column_privilege(oid, 'INSERT'),
      'update', has_any_column_privilege(oid, 'UPDATE'),
      'delete', has_table_privilege(oid, 'DELETE')) AS granted
  FROM pg_class target WHERE oid = to_regclass($1)`

/**
 * Compares the declarations with the database, and warns of each fault once. Nothing waits for it.
 * While Postgres is away or a table is missing, the handler that it returns checks again.
 */
export function startChecking<Context>(
  pool: pg.Pool,
  tables: DeclaredTable<Context>[],
): RequestHandler {
  const unchecked = new Set(tables)
  const said = new Set<string>()
  let isChecking = false

  function warn({ rules }: DeclaredTable<Context>, faults: string[]): void {
    for (const line of faults.map((fault) => `The declaration of ${rules.name}: ${fault}`)) {
      if (!said.has(line)) console.warn(line)
      said.add(line)
    }
  }

  async function check(): Promise<void> {
    if (isChecking) return
    isChecking = true
    try {
      for (const table of unchecked) {
        const name = nameOf(table.rules)
        const [row] = (await pool.query(DESCRIBE, [name])).rows
        if (row) unchecked.delete(table)
        const absent = `there is no table ${name} yet. Its writes will wait until a migration makes it.`
        warn(table, row ? faultsOf(table, actualSchema.parse(row)) : [absent])
      }
    } catch {
      // /health and the write routes report a database that is away.
    } finally {
      isChecking = false
    }
  }

  for (const table of tables) warn(table, opennessOf(table))
  void check()
  return (_request, _response, next) => {
    if (unchecked.size > 0) void check()
    next()
  }
}
