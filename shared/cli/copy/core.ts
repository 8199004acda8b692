// Which of a copy's files are its core, and which the reader's. `name` is an item's.
import { choiceIn } from './items.ts'

const isServer = (name: string): boolean => choiceIn(name) === 'server'

// Never a plain LICENSE at the top of a copy, where a project may have one of its own.
function prefixOf(name: string): string {
  if (name === 'once') return 'once.'
  return isServer(name) ? 'writer/' : 'client/'
}

export const licencePath = (name: string): string => `${prefixOf(name)}LICENSE`
export const stampPath = (name: string): string => `${prefixOf(name)}core.json`

/** For a file that the item ships. One that the reader adds is theirs, wherever it is. */
export function isCore(name: string, path: string): boolean {
  // The SQL is the reader's, to move among their migrations.
  if (name === 'once') return path.startsWith('once.') && path !== 'once.sql'
  if (isServer(name)) return !/^(room\.ts$|tables\/|migrations\/0002_todos\.sql$)/.test(path)
  return /^(client|pglite)\//.test(path) && path !== 'client/todos.ts'
}

/** The server will not start on a database that has run a migration whose file is gone. */
export const isPermanent = (path: string): boolean => path.startsWith('migrations/')
