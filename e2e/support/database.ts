import { chownSync, cpSync, readdirSync, statSync } from 'node:fs'
import { appendFile, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createPool } from '@write-patterns/api'
import { openCluster } from '@write-patterns/cli/postgres/cluster'
import { findPrograms } from '@write-patterns/cli/postgres/programs'
import { startPostgres } from '@write-patterns/cli/postgres/server'
import { tempFolder } from './folders.ts'
import { freePort } from './ports.ts'

export async function postmasterPid(dataDir: string) {
  return Number((await readFile(join(dataDir, 'postgres/postmaster.pid'), 'utf8')).split('\n')[0])
}

export async function makeEmptyCluster() {
  const [folder, programs] = [await tempFolder(), await findPrograms()]
  const cluster = await openCluster(programs, folder.path).finally(programs.dispose)
  // Tests kill processes, and only a failure of the machine loses what has not been flushed.
  await appendFile(join(cluster.folder, 'postgresql.conf'), 'fsync = off\n')
  return folder
}

/** Saves a data folder's first start from running initdb. Outside a suite, it does nothing. */
export function copyEmptyCluster(dataDir: string) {
  const from = process.env.TEST_EMPTY_CLUSTER
  if (!from) return
  cpSync(from, dataDir, { recursive: true })
  if (process.getuid?.() !== 0) return
  const { uid, gid } = statSync(join(from, 'postgres'))
  for (const path of readdirSync(from, { recursive: true }))
    chownSync(join(dataDir, path), uid, gid)
}

/** A real, empty Postgres of the test's own. */
export async function startTestPostgres() {
  const folder = await tempFolder()
  copyEmptyCluster(folder.path)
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
