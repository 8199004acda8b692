import { attempt } from '@write-patterns/client/state/attempt'
import type { Transaction } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import type { Statement } from '../sync/host.ts'
import { fromText, toText } from './text.ts'

/** A write that the page has taken, and the SQL that will put it in the database. */
export interface Taken {
  made: Transaction
  statements: Statement[]
}

/** PGlite can be opening, or busy for seconds. Until it has a write, localStorage does. */
export interface TakenStorage {
  /** Returns whether it could. */
  save(taken: Taken): boolean
  remove(id: string): void
  /** In the order made. What cannot be read is left as it is. */
  load(): Taken[]
  clear(): void
}

const storedSchema = z.object({
  format: z.literal(1),
  order: z.number(),
  made: transactionSchema,
  statements: z.array(z.tuple([z.string(), z.array(z.unknown()).optional()])),
})

export function takenStorage(database: string): TakenStorage {
  const prefix = `${database}:taken:`
  const keys = (): string[] =>
    attempt(() => Object.keys(localStorage))?.filter((key) => key.startsWith(prefix)) ?? []
  let order = 0

  return {
    save(taken) {
      order = Math.max(Date.now(), order + 1)
      const text = toText({ format: 1, order, ...taken })
      return attempt(() => localStorage.setItem(prefix + taken.made.id, text)) !== null
    },
    remove: (id) => void attempt(() => localStorage.removeItem(prefix + id)),
    load() {
      const all = keys().flatMap(
        (key) => attempt(() => storedSchema.parse(fromText(localStorage[key]))) ?? [],
      )
      order = Math.max(order, ...all.map((each) => each.order))
      return all.sort((a, b) => a.order - b.order)
    },
    clear() {
      for (const key of keys()) localStorage.removeItem(key)
    },
  }
}
