import { join } from 'node:path'
import { startSync } from '@write-patterns/sync'
import { lockDataDir } from './data-lock.ts'
import { assertFree } from './ports.ts'
import { startPostgres } from './postgres/server.ts'
import { readSettings, type Settings } from './settings.ts'
import { untilStopped } from './until-stopped.ts'

/** Ports and a folder apart from the lab's, so that the two can run side by side. */
export function readBackendSettings(env: NodeJS.ProcessEnv): Settings {
  const settings = readSettings({
    ...env,
    POSTGRES_PORT: env.POSTGRES_PORT?.trim() || '5323',
    SYNC_PORT: env.SYNC_PORT?.trim() || '5324',
    // These are what it prints, so the shell may well hold them from an earlier run.
    DATABASE_URL: undefined,
    ELECTRIC_URL: undefined,
  })
  return { ...settings, DATA_DIR: join(settings.DATA_DIR, 'backend') }
}

/** Postgres and the sync stand-in for someone's own app, with none of the lab's tables. */
export function serveBackend(settings: Settings): Promise<void> {
  const { DATA_DIR, POSTGRES_PORT, SYNC_PORT } = settings

  return untilStopped(async (onStop) => {
    onStop(await lockDataDir(DATA_DIR))
    await assertFree(SYNC_PORT, 'SYNC_PORT')
    const postgres = await startPostgres(DATA_DIR, POSTGRES_PORT)
    onStop(postgres.stop)
    const sync = await startSync(postgres.url, SYNC_PORT, settings.sync)
    onStop(sync.close)
    await sync.started

    console.log(`DATABASE_URL=${postgres.url}\nELECTRIC_URL=${sync.url}`)
    console.log(`\n# The data is kept in ${DATA_DIR}. Press Ctrl-C to stop.`)
  })
}
