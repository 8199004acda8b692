import { type Definition, databasesOf } from '@write-patterns/pglite'
import { mechanism } from './mechanism.ts'

export type { Database, Definition } from '@write-patterns/pglite'

/** Declares a database by its CREATE TABLEs, and gives the way to each client's own. */
export function defineDatabase(name: string, schema: string): Definition {
  return databasesOf(name, schema, mechanism)
}
