import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { type AddressInfo, connect, createServer } from 'node:net'
import { join } from 'node:path'
import { codeOf, Failure } from './failure.ts'

/**
 * Keeps a second copy out of a data folder, and returns a function that lets go.
 * The holder proves that it is alive by answering on a port. A process id would not do: after a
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
    await writeFile(draft, `${(server.address() as AddressInfo).port} ${token}`)
  } catch (error) {
    throw new Failure(
      `Cannot write to ${dataDir} (${codeOf(error)}): set DATA_DIR to a folder of yours.`,
    )
  }

  try {
    await link(draft, file).catch(async () => {
      if (await isAlive(await readFile(file, 'utf8').catch(() => ''))) {
        throw new Failure(
          `Another copy is already running on ${dataDir}: stop it first, or set ${settings} to run a second one.`,
        )
      }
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

async function isAlive(lock: string): Promise<boolean> {
  const [port, token] = lock.split(' ')
  if (!token) return false
  const socket = connect(Number(port), '127.0.0.1')
  const answer = await once(socket, 'data', { signal: AbortSignal.timeout(3000) }).catch(() => [])
  socket.destroy()
  return String(answer[0]) === token
}
