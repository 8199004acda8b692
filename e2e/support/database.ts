import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createPool } from '@write-patterns/api'
import { startPostgres } from '@write-patterns/cli/postgres/server'
import { tempFolder } from './folders.ts'
import { freePort } from './ports.ts'

export async function postmasterPid(dataDir: string) {
  return Number((await readFile(join(dataDir, 'postgres/postmaster.pid'), 'utf8')).split('\n')[0])
}

/** A real, empty Postgres of the test's own. */
export async function startTestPostgres() {
  const folder = await tempFolder()
  const postgres = await startPostgres(folder.path, await freePort())
  const pool = createPool(postgres.url)

  return {
    url: postgres.url,
    pool,
    rows: async (sql: string, params?: unknown[]) => (await pool.query(sql, params)).rows,
    /** It starts again by itself. */
    kill: async (signal: NodeJS.Signals) => process.kill(await postmasterPid(folder.path), signal),
    async stop() {
      await pool.end()
      await postgres.stop()
      await folder.remove()
    },
  }
}
