import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { type AddressInfo, connect, createServer } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { codeOf, Failure } from './failure.ts'
import { processExists } from './process-exists.ts'

/**
 * Keeps a second copy out of a data folder, and returns a function that lets go.
 * The holder proves that it is alive by answering on a port. A process id alone would not do: after a
 * crash or a restart it can belong to anything.
 */
export async function lockDataDir(
  dataDir: string,
  settings = 'DATA_DIR, PORT, SYNC_PORT and POSTGRES_PORT',
): Promise<() => Promise<void>> {
  const file = join(dataDir, 'launcher.lock')
  const token = randomUUID()
  const server = createServer((socket) => socket.on('error', () => {}).end(token))
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')

  // Linking is atomic, so nobody ever reads a lock that is half written.
  const draft = `${file}.${token}`
  try {
    await mkdir(dataDir, { recursive: true })
    await writeFile(draft, `${(server.address() as AddressInfo).port} ${token} ${process.pid}`)
  } catch (error) {
    throw new Failure(
      `Cannot write to ${dataDir} (${codeOf(error)}): set DATA_DIR to a folder of yours.`,
    )
  }

  try {
    await link(draft, file).catch(async () => {
      await assertAbandoned(dataDir, file, settings)
      await writeFile(file, await readFile(draft))
    })
  } finally {
    await rm(draft)
  }

  return async () => {
    await rm(file, { force: true })
    server.close()
  }
}

async function assertAbandoned(dataDir: string, file: string, settings: string): Promise<void> {
  const [port, token, pid] = (await readFile(file, 'utf8').catch(() => '')).split(' ')
  if (!token) return

  const answer = await answerOn(Number(port))
  if (answer === token) {
    throw new Failure(
      `Another copy is already running on ${dataDir}: stop it first, or set ${settings} to run a second one.`,
    )
  }
  // A suspended copy keeps its port, and says nothing. An older version's lock has no process id.
  if (answer === undefined && (!pid || processExists(Number(pid)))) {
    throw new Failure(
      `Another copy is already running on ${dataDir}${pid ? ` (process ${pid})` : ''}, but does not answer: if Ctrl-Z suspended it, type fg in its terminal. If there is no such copy, delete ${file}.`,
    )
  }
}

/** Empty if nothing listens there, and undefined if something does but stays silent. */
async function answerOn(port: number): Promise<string | undefined> {
  const signal = AbortSignal.timeout(3000)
  try {
    return await text(connect({ port, host: '127.0.0.1', signal }))
  } catch {
    return signal.aborted ? undefined : ''
  }
}
