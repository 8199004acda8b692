import type { Database } from '@write-patterns/once'
import { type SQL, sql } from 'drizzle-orm'

/** Drizzle takes no `$1`, so each becomes a parameter of its own kind. */
export function queriesIn(tx: { execute(query: SQL): PromiseLike<unknown> }): Database {
  return {
    query(text, params) {
      const parts = text
        .split(/\$(\d+)/)
        .map((part, index) => (index % 2 ? sql.param(params[Number(part) - 1]) : sql.raw(part)))
      return tx.execute(sql.join(parts))
    },
  }
}
