import { chown, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { SECRET_FILE } from '../auth-secret.ts'
import { lockDataDir } from '../data-lock.ts'
import { Failure } from '../failure.ts'
import { assertFree } from '../ports.ts'
import { CLUSTER_FILES, clearLeftovers, openCluster, probe } from './cluster.ts'
import { asChild, type Launcher, throughPgCtl } from './launch.ts'
import { findPrograms } from './programs.ts'

export interface Postgres {
  url: string
  stop(): Promise<void>
}

const START_LIMIT_MS: number = 60_000

/** Runs Postgres on loopback, and starts it again if it dies. Hold the data folder's lock first. */
export async function startPostgres(
  dataDir: string,
  port: number,
  launch: Launcher = process.platform === 'win32' ? throughPgCtl : asChild,
  portSetting = 'POSTGRES_PORT',
): Promise<Postgres> {
  const programs = await findPrograms()
  const cluster = await openCluster(programs, dataDir)
  await clearLeftovers(programs, cluster)
  await assertFree(port, portSetting)

  const url = cluster.urlFor(port)
  const logFile = join(dataDir, 'postgres.log')
  await writeFile(logFile, '', { mode: 0o600 })
  if (programs.user) await chown(logFile, programs.user.uid, programs.user.gid)
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    wal_level: 'logical',
  }
  const args = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`])
  const stopping = new AbortController()
  let exits = 0

  async function supervise(): Promise<void> {
    while (!stopping.signal.aborted) {
      await launch({ programs, cluster, args, logFile, signal: stopping.signal }).catch(() => {})
      exits++
      await sleep(1000, undefined, { signal: stopping.signal }).catch(() => {})
    }
  }
  const supervising = supervise()

  async function stop(): Promise<void> {
    stopping.abort()
    await supervising
    await programs.dispose()
  }

  const deadline = Date.now() + START_LIMIT_MS
  while ((await probe(url)) !== 'ready') {
    // The first tries can fail while the backends of a killed server are still on their way out.
    if (exits > 3 || Date.now() > deadline) {
      await stop()
      const reason = (await readFile(logFile, 'utf8')).match(/(?<=(FATAL|PANIC): +)\S.*/g)?.at(-1)
      throw new Failure(`Postgres did not start (${reason ?? 'no reason given'}): see ${logFile}.`)
    }
    await sleep(25)
  }
  return { url, stop }
}

/** Removes the database, and nothing else that the folder may hold. */
export async function resetPostgres(dataDir: string): Promise<void> {
  const unlock = await lockDataDir(dataDir)
  const programs = await findPrograms()
  try {
    const hasPassword = await readFile(join(dataDir, 'password')).then(Boolean, () => false)
    if (hasPassword) await clearLeftovers(programs, await openCluster(programs, dataDir))
    // The secret goes too, or a link signed for a deleted account could confirm its successor.
    for (const name of [...CLUSTER_FILES, SECRET_FILE])
      await rm(join(dataDir, name), { recursive: true, force: true })
  } finally {
    await Promise.all([unlock(), programs.dispose()])
  }
}
