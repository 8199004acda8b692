import { readdir } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { runner } from 'node-pg-migrate'
import type pg from 'pg'

const HISTORY_TABLE: string = 'write_patterns_migrations'
const MIGRATIONS: string = fileURLToPath(new URL('./migrations', import.meta.url))

export class NewerSchema extends Error {}

/** Brings the schema up to date. Safe to run from several processes at once. */
export async function migrate(pool: pg.Pool, folder: string = MIGRATIONS): Promise<void> {
  const db = await pool.connect()
  try {
    await db.query('SELECT pg_advisory_lock(hashtext($1))', [HISTORY_TABLE])
    await refuseNewerSchema(db, await readdir(folder))
    await runner({
      dbClient: db,
      dir: folder,
      direction: 'up',
      migrationsTable: HISTORY_TABLE,
      singleTransaction: true,
      // A copy has 0006 from the start, and its owner's 0003 may be written after that has run.
      checkOrder: false,
      noLock: true,
      log: () => {},
    })
  } finally {
    // Closing the connection releases the lock.
    db.release(true)
  }
}

async function refuseNewerSchema(db: pg.ClientBase, files: string[]): Promise<void> {
  const history = await db.query('SELECT WHERE to_regclass($1) IS NOT NULL', [HISTORY_TABLE])
  if (history.rowCount === 0) return

  const { rows } = await db.query<{ name: string }>(`SELECT name FROM ${HISTORY_TABLE}`)
  const unknown = rows.find(({ name }) => !files.includes(`${name}.sql`))
  if (!unknown) return
  throw new NewerSchema(
    `This database is from a newer version (migration ${unknown.name}) and was left untouched: upgrade to open it.`,
  )
}
