import { spawn } from 'node:child_process'
import { open, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { processExists } from '../process-exists.ts'
import { type Cluster, stopServer } from './cluster.ts'
import { type Programs, postgresEnv } from './programs.ts'

export interface Launch {
  programs: Programs
  cluster: Cluster
  args: string[]
  logFile: string
  /** Asks for a fast shutdown. */
  signal: AbortSignal
}

/** Runs Postgres once, and resolves when it has ended. */
export type Launcher = (launch: Launch) => Promise<void>

export async function asChild({ programs, cluster, args, logFile, signal }: Launch): Promise<void> {
  const log = await open(logFile, 'a')
  const child = spawn(programs.path('postgres'), ['-D', cluster.folder, ...args], {
    ...programs.user,
    cwd: cluster.folder,
    env: postgresEnv(),
    stdio: ['ignore', log.fd, log.fd],
  })
  const stop = (): void => void child.kill('SIGINT')
  signal.addEventListener('abort', stop)
  if (signal.aborted) stop()
  await new Promise((resolve) => child.once('exit', resolve).once('error', resolve))
  signal.removeEventListener('abort', stop)
  await log.close()
}

/** For Windows, where Postgres refuses an administrator's rights and pg_ctl drops them. */
export async function throughPgCtl(launch: Launch): Promise<void> {
  const { programs, cluster, args, logFile, signal } = launch
  const start = ['start', '-D', cluster.folder, '-l', logFile, '-o', args.join(' ')]
  // The server would inherit a pipe, and hold it open.
  const child = spawn(programs.path('pg_ctl'), start, {
    ...programs.user,
    cwd: cluster.folder,
    env: postgresEnv(),
    stdio: 'ignore',
  })
  await new Promise((resolve) => child.once('exit', resolve).once('error', resolve))

  while (await isRunning(cluster)) {
    if (signal.aborted) return void (await stopServer(programs, cluster).catch(() => {}))
    await sleep(250, undefined, { signal }).catch(() => {})
  }
}

async function isRunning({ folder }: Cluster): Promise<boolean> {
  const text = await readFile(join(folder, 'postmaster.pid'), 'utf8').catch(() => '')
  return processExists(Number.parseInt(text, 10))
}
