import { randomBytes } from 'node:crypto'
import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { codeOf } from './failure.ts'
import type { Settings } from './settings.ts'

export const SECRET_FILE: string = 'auth-secret'

/** What signs sessions. Without it, accounts are off. Call it once the data folder is ours. */
export async function authSecret(settings: Settings): Promise<string | undefined> {
  const given = settings.AUTH_SECRET ?? settings.BETTER_AUTH_SECRET
  if (given) return given
  // Servers that share a database must share the secret, so none of them may make one up.
  if (settings.DATABASE_URL) {
    console.log(
      'Accounts are off: with DATABASE_URL, set AUTH_SECRET to 32 or more random characters.',
    )
    return undefined
  }

  const path = join(settings.DATA_DIR, SECRET_FILE)
  const kept = await readFile(path, 'utf8').catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error
  })
  if (kept) return kept

  const made = randomBytes(32).toString('base64url')
  await writeFile(path, made, { mode: 0o600 })
  return made
}
