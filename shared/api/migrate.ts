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
    // A pooler lends a connection for one transaction, so the lock must end with the transaction.
    await db.query(
      `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(hashtext('${HISTORY_TABLE}'))`,
    )
    const files = await readdir(folder)
    const applied = await appliedMigrations(db)
    refuseNewerSchema(applied, files)
    // With nothing to do, a role that may only read the history is enough.
    if (applied.length < files.length) {
      // Its BEGIN joins this transaction, and its COMMIT ends it.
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
    }
    await db.query('COMMIT')
  } finally {
    // After a failure, closing the connection rolls back.
    db.release(true)
  }
}

async function appliedMigrations(db: pg.ClientBase): Promise<string[]> {
  const table = `public.${HISTORY_TABLE}`
  const history = await db.query('SELECT WHERE to_regclass($1) IS NOT NULL', [table])
  if (history.rowCount === 0) return []
  const { rows } = await db.query<{ name: string }>(`SELECT name FROM ${table}`)
  return rows.map(({ name }) => name)
}

function refuseNewerSchema(applied: string[], files: string[]): void {
  const unknown = applied.find((name) => !files.includes(`${name}.sql`))
  if (!unknown) return
  throw new NewerSchema(
    `This database is from a newer version (migration ${unknown}) and was left untouched: upgrade to open it.`,
  )
}
