import { randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { chown, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { codeOf, Failure } from '../failure.ts'
import { processExists } from '../process-exists.ts'
import type { Programs } from './programs.ts'

/** A Postgres data directory, and how to log in to it. */
export interface Cluster {
  folder: string
  urlFor(port: number): string
}

export const CLUSTER_FILES: string[] = ['postgres', 'postgres.new', 'password', 'postgres.log']

export async function openCluster(programs: Programs, dataDir: string): Promise<Cluster> {
  const folder = join(dataDir, 'postgres')
  const passwordFile = join(dataDir, 'password')
  if (!programs.canReach(dataDir)) {
    throw new Failure(
      `Postgres cannot run as root, and its own user cannot reach ${dataDir}: run as another user, or set DATA_DIR to a folder that it can.`,
    )
  }
  if (!existsSync(folder)) await createCluster(programs, folder, passwordFile)

  const password = await readFile(passwordFile, 'utf8').catch(() => {
    throw new Failure(`Cannot read ${passwordFile}: restore it, or set DATA_DIR to a new folder.`)
  })
  return {
    folder,
    urlFor: (port) => `postgresql://postgres:${password.trim()}@127.0.0.1:${port}/postgres`,
  }
}

// Made under another name, so that an interrupted first run leaves nothing that looks finished.
async function createCluster(
  programs: Programs,
  folder: string,
  passwordFile: string,
): Promise<void> {
  const draft = `${folder}.new`
  await rm(draft, { recursive: true, force: true })
  await mkdir(draft)
  await writeFile(passwordFile, randomBytes(16).toString('hex'), { mode: 0o600 })
  const { user } = programs
  if (user) for (const path of [draft, passwordFile]) await chown(path, user.uid, user.gid)

  await programs.run('initdb', [
    `--pgdata=${draft}`,
    `--pwfile=${passwordFile}`,
    '--username=postgres',
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
  ])
  await rename(draft, folder)
}

/** `unclear`: something has the port, and is silent or turns us away. */
export type Probe = 'ready' | 'starting' | 'absent' | 'unclear'

/** Only this cluster knows its password, so "ready" also means that the server is ours. */
export async function probe(url: string): Promise<Probe> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 2000 })
  try {
    await client.on('error', () => {}).connect()
    return 'ready'
  } catch (error) {
    if (codeOf(error) === 'ECONNREFUSED') return 'absent'
    return codeOf(error) === '57P03' ? 'starting' : 'unclear'
  } finally {
    await client.end()
  }
}

/** Stops a server that a killed launcher left running, or clears what a killed server left. */
export async function clearLeftovers(programs: Programs, cluster: Cluster): Promise<void> {
  const pidFile = join(cluster.folder, 'postmaster.pid')
  const lines = (await readFile(pidFile, 'utf8').catch(() => undefined))?.split('\n')
  if (!lines) return

  const [pid, port] = [Number(lines[0]), Number(lines[3])]
  const url = cluster.urlFor(port)
  let state = port ? await probe(url) : 'absent'
  for (let tries = 0; state === 'starting' && tries < 300; tries++) {
    await sleep(100)
    state = await probe(url)
  }
  // The process id in a stale file may by now be someone else's, so it is never signalled.
  if (state === 'ready') return void (await stopServer(programs, cluster))
  if (state === 'absent' || !processExists(pid)) return rm(pidFile, { force: true })
  throw new Failure(
    `Postgres is already running on ${cluster.folder} (process ${pid}), but does not answer on port ${port}: resume or end it. If that process is not Postgres, delete ${pidFile}.`,
  )
}

export function stopServer(programs: Programs, { folder }: Cluster): Promise<unknown> {
  return programs.run('pg_ctl', ['stop', '--mode=fast', '--timeout=20', `--pgdata=${folder}`])
}
