import { chmod, mkdtemp, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** Has a space in its name, as many people's folders do, and is open to the postgres user. */
export async function tempFolder() {
  const path = await realpath(await mkdtemp(join(tmpdir(), 'write patterns ')))
  await chmod(path, 0o755)
  return { path, remove: () => rm(path, { recursive: true, force: true, maxRetries: 3 }) }
}
