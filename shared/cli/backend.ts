import { createPool, type Electric, migrate, NewerSchema, tables } from '@write-patterns/api'
import { prepareTables, startSync } from '@write-patterns/sync'
import type pg from 'pg'
import { Failure } from './failure.ts'
import { assertFree } from './ports.ts'
import { causeOf, explain } from './postgres/explain.ts'
import { startPostgres } from './postgres/server.ts'
import type { Settings } from './settings.ts'

export interface Backend {
  pool: pg.Pool
  electric: Electric
  /** Set when the database is the embedded one. */
  embeddedUrl: string | undefined
}

/** Registers a step to take when stopping. The last to be registered runs first. */
export type OnStop = (step: () => unknown) => void

/** Starts whichever of Postgres and the sync service the settings do not name. */
export async function startBackend(settings: Settings, onStop: OnStop): Promise<Backend> {
  const { DATABASE_URL, ELECTRIC_URL, SYNC_PORT } = settings
  if (!ELECTRIC_URL) await assertFree(SYNC_PORT, 'SYNC_PORT')

  const embedded = DATABASE_URL
    ? undefined
    : await startPostgres(settings.DATA_DIR, settings.POSTGRES_PORT)
  onStop(() => embedded?.stop())
  const databaseUrl = embedded?.url ?? `${DATABASE_URL}`

  const pool = createPool(databaseUrl)
  onStop(() => pool.end())
  const fail =
    (what: string) =>
    (error: Error): never => {
      if (error instanceof Failure || error instanceof NewerSchema) throw new Failure(error.message)
      if (!embedded) throw explain(what, error)
      throw new Failure(`${what} (${causeOf(error)}): run "pnpm db:reset" to start over.`)
    }
  await assertPublicSchema(pool).catch(fail('Cannot connect to the database'))
  await migrate(pool).catch(fail('Cannot prepare the database'))

  // Its port has no login, and these hold sessions.
  const syncSettings = { ...settings.sync, hidden: /^auth_/ }
  const sync = ELECTRIC_URL ? undefined : await startSync(databaseUrl, SYNC_PORT, syncSettings)
  onStop(() => sync?.close())
  if (sync) {
    await sync.started.catch(fail('Cannot replicate'))
    const names = tables.map(({ rules }) => rules.name)
    await prepareTables(databaseUrl, names).catch(fail('Cannot sync the tables'))
  }

  const url = sync?.url ?? `${ELECTRIC_URL}`
  const electric = { url, secret: settings.ELECTRIC_SECRET, sourceId: settings.ELECTRIC_SOURCE_ID }
  return { pool, electric, embeddedUrl: embedded?.url }
}

/** Otherwise the tables would be made in one schema, and sync would look for them in another. */
async function assertPublicSchema(pool: pg.Pool): Promise<void> {
  const { rows } = await pool.query<{ name: string | null }>('SELECT current_schema() AS name')
  const name = rows[0]?.name
  if (name === 'public') return
  throw new Failure(
    `The lab needs the schema public, but this role's search_path leads to ${name ?? 'none that it may use'}: put public first, and grant USAGE on it.`,
  )
}
