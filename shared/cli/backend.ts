import { createPool, type Electric, migrate, NewerSchema } from '@write-patterns/api'
import { startSync } from '@write-patterns/sync'
import type pg from 'pg'
import { codeOf, Failure } from './failure.ts'
import { assertFree } from './ports.ts'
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
  await migrate(pool).catch((error: Error) => {
    if (error instanceof NewerSchema) throw new Failure(error.message)
    const cure = embedded
      ? 'run "pnpm db:reset" to start over'
      : 'check DATABASE_URL, and that Postgres is running'
    throw new Failure(`Cannot prepare the database (${error.message || codeOf(error)}): ${cure}.`)
  })

  const sync = ELECTRIC_URL ? undefined : await startSync(databaseUrl, SYNC_PORT, settings.sync)
  onStop(() => sync?.close())
  await sync?.started.catch((error: Error) => {
    throw new Failure(
      `Cannot replicate (${error.message}): Postgres needs wal_level=logical and a role with REPLICATION.`,
    )
  })

  const url = sync?.url ?? `${ELECTRIC_URL}`
  const electric = { url, secret: settings.ELECTRIC_SECRET, sourceId: settings.ELECTRIC_SOURCE_ID }
  return { pool, electric, embeddedUrl: embedded?.url }
}
