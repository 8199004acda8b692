import { outcomeSchema } from '@write-patterns/model/wire'
import type { Change, Row, Write } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'

/** All that a mechanism knows about the rows it carries. */
export interface Table<T extends Row> {
  name: string
  schema: z.ZodObject & z.ZodType<T>
}

export function newWrite<T extends Row>(change: Change<T>, original?: T): Write<T> {
  return { ...change, id: uuid(), status: 'queued', original }
}

/** Parses a write that comes back from storage. */
export function writeSchema<T extends Row>({ schema }: Table<T>): z.ZodType<Write<T>> {
  const change = z.discriminatedUnion('operation', [
    z.object({ operation: z.literal('insert'), value: schema }),
    z.object({
      operation: z.enum(['update', 'delete']),
      value: schema.partial().extend({ id: z.string() }),
    }),
  ])
  const progress = z.union([z.object({ status: z.enum(['queued', 'sending']) }), outcomeSchema])
  const identity = z.object({
    id: z.guid(),
    original: z.preprocess((row) => row ?? undefined, schema.optional()),
  })
  // zod cannot work out the type of `partial()` for a generic row.
  return identity.and(change).and(progress) as z.ZodType<Write<T>>
}
