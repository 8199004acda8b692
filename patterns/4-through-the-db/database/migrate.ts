import type { Transaction } from '@electric-sql/pglite'
import tables from '../migrations/1.sql?raw'
import reading from '../reading.sql?raw'
import syncing from '../syncing.sql?raw'
import writing from '../writing.sql?raw'
import { Unreadable } from './protocol.ts'

// The stored format is the number of these that have run. Add to the list; never edit one.
const MIGRATIONS: string[] = [tables]
// These hold no data, so they are simply replaced, and can be edited like any other code.
const FUNCTIONS: string = reading + writing + syncing

export const NEWER: string = 'It is from a newer version and was left untouched.'

/** Returns whether anything had to change. */
export async function migrate(tx: Transaction, migrations = MIGRATIONS): Promise<boolean> {
  await tx.exec("CREATE TABLE IF NOT EXISTS format AS SELECT 0 AS version, '' AS functions")
  const { rows } = await tx.query<{ version: number; functions: string }>('TABLE format')
  const { version = 0, functions } = rows[0] ?? {}
  if (version > migrations.length) throw new Unreadable(NEWER)
  if (version === migrations.length && functions === FUNCTIONS) return false

  for (const sql of [...migrations.slice(version), FUNCTIONS]) await tx.exec(sql)
  await tx.query('UPDATE format SET version = $1, functions = $2', [migrations.length, FUNCTIONS])
  return true
}
