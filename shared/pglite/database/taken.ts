import { attempt } from '@write-patterns/client/state/attempt'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import { fromText, toText } from '../sql.ts'

// PGlite can be opening, or busy for seconds. Until it has a write, localStorage does.

const takenSchema = z.object({
  made: transactionSchema,
  statements: z.array(z.tuple([z.string(), z.array(z.unknown()).optional()])),
})
const storedSchema = takenSchema.extend({ format: z.literal(1), order: z.number() })

/** A write that the page has taken, and the SQL that will put it in the database. */
export type Taken = z.infer<typeof takenSchema>

const keyOf = (database: string, id = ''): string => `${database}:taken:${id}`
const keysOf = (database: string): string[] =>
  attempt(() => Object.keys(localStorage))?.filter((key) => key.startsWith(keyOf(database))) ?? []
let order: number = 0

export function saveTaken(database: string, taken: Taken): void {
  order = Math.max(Date.now(), order + 1)
  const text = toText({ format: 1, order, ...taken })
  attempt(() => localStorage.setItem(keyOf(database, taken.made.id), text))
}

/** In the order made. What cannot be read is left as it is. */
export function loadTaken(database: string): Taken[] {
  const read = (key: string): unknown => attempt(() => fromText(localStorage[key]))
  const all = keysOf(database).flatMap((key) => storedSchema.safeParse(read(key)).data ?? [])
  order = Math.max(order, ...all.map((each) => each.order))
  return all.sort((a, b) => a.order - b.order)
}

export function removeTaken(database: string, id: string): void {
  attempt(() => localStorage.removeItem(keyOf(database, id)))
}

export function clearTaken(database: string): void {
  for (const key of keysOf(database)) localStorage.removeItem(key)
}
