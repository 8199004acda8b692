import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { encodingOf } from './encoding.ts'
import { tidyDatabaseUrl } from './pool.ts'

export interface Env {
  databaseUrl: string
  electric: { url: string; secret: string | undefined }
}

const ASSIGNMENT: RegExp =
  /^[^\S\r\n]*(?:export +|set +|\$env:)?(\w+)[^\S\r\n]*=[^\S\r\n]*("[^"]*"|'[^']*'|.*)/gim

/**
 * Adds the variables in `file`, if it exists, to `env`, and gives those that the API needs.
 * Node's `--env-file` drops some in silence: after a byte-order mark or a line of spaces, or in UTF-16.
 */
export function readEnv(file = '.env', env: NodeJS.ProcessEnv = process.env): Env {
  const saved = existsSync(file) ? variablesIn(readFileSync(file)) : undefined
  for (const [name, value] of Object.entries(saved ?? {})) env[name] ||= value

  function urlIn(name: string, start: RegExp, example: string): string {
    const url = env[name]?.trim()
    if (!url) {
      const where = saved ? `has no line ${name}=${example}` : 'does not exist'
      throw new Error(`${name} is not set, and ${resolve(file)} ${where}.`)
    }
    if (!start.test(url) || /\s\w+=/.test(url)) {
      throw new Error(`${name} must be one URL like ${example}, on a line of its own.`)
    }
    if (saved?.[name] && saved[name].trim() !== url) {
      console.warn(`${name} is set in the environment, so the other value in ${file} is not used.`)
    }
    return url
  }

  return {
    databaseUrl: tidyDatabaseUrl(
      urlIn('DATABASE_URL', /^['"]?postgres(ql)?:\/\//, 'postgresql://…'),
    ),
    electric: {
      url: urlIn('ELECTRIC_URL', /^https?:\/\//, 'http://…'),
      secret: env.ELECTRIC_SECRET,
    },
  }
}

/** One at a time, because Node's parser joins any line that is no assignment to the next name. */
function variablesIn(bytes: Buffer): NodeJS.ProcessEnv {
  // PowerShell's `>>` adds UTF-16 to a file in UTF-8, which leaves NULs and a stray mark.
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\0|\uFFFD/g, '')
  const assignments = [...text.matchAll(ASSIGNMENT)]
  return Object.assign(
    {},
    ...assignments.map(([, name, value]) => parseEnv(`${name}=${value?.trim()}`)),
  )
}
