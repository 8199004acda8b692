import * as z from 'zod'
import type { Values } from './values.ts'
import { type Operation, operationSchema, outcomeSchema, rejectionSchema } from './wire.ts'
import type { Answer, Progress, Row } from './write.ts'

/** A write to any table. An update's value holds the row's key, and only the columns that change. */
export interface TableWrite {
  table: string
  operation: Operation
  /** It has an `id` only if the table does. */
  value: Row & Values
  /** The key's columns. Default: `['id']`. Like what follows, this is never sent. */
  key?: readonly string[] | undefined
  /** The row as its author saw it, which a rejection notice quotes. */
  original?: Values | undefined
  /** Columns whose values were refused on this device. `value` has only a description of each. */
  unsendable?: readonly string[] | undefined
}

/** Writes that apply, show and roll back together. Their values are JSON: see `toWire`. */
export type Transaction = Progress & {
  /** The idempotency key: the server applies each id once, however often it arrives. */
  id: string
  writes: readonly TableWrite[]
  /** The `params` of the client that made it, as a query. Any later client sends it with these. */
  params?: string | undefined
  /** Those that insert rows which it changes. Unless they are stored, the rows may be someone else's. */
  needs?: readonly string[] | undefined
  /** In pattern 4, the values in SQL that has not yet run, or that failed. */
  typed?: readonly unknown[] | undefined
  /** Makes it a named write. This is what is sent, and `writes` is only a prediction. */
  call?: { name: string; args?: unknown } | undefined
  /** The row and column that someone is typing in. Their next key replaces it while it is untried. */
  field?: string | undefined
  /** Set on those two kinds until their first try. After that, nothing about them may change. */
  isUntried?: boolean | undefined
}

/** For a person who asks how many writes there are. */
export const countWrites = (all: readonly Transaction[]): number =>
  all.reduce((sum, { call, writes }) => sum + ((!call && writes.length) || 1), 0)

/** A transaction's id, once for each of its writes. */
export const idsOfWrites = (all: readonly Transaction[]): string[] =>
  all.flatMap((each) => Array<string>(countWrites([each])).fill(each.id))

/** The answer to one transaction. */
export type Answered = Answer & { id: string }

const valuesSchema = z.custom<Row & Values>((value) => typeof value === 'object' && value !== null)
// Postgres gives a null for what is absent.
const optional = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  schema.nullish().transform((value) => value ?? undefined)

// It knows no table's schema, so it can neither add to a write nor take anything from it.
const tableWriteSchema: z.ZodType<TableWrite> = z.object({
  table: z.string(),
  operation: operationSchema,
  value: valuesSchema,
  key: optional(z.array(z.string())),
  original: optional(valuesSchema),
  unsendable: optional(z.array(z.string())),
})

const progressSchema: z.ZodType<Progress> = z.union([
  z.object({ status: z.enum(['queued', 'sending']) }),
  outcomeSchema.options[0].extend({ result: z.unknown().optional() }),
  z.object({ status: z.literal('rejected'), error: rejectionSchema.extend({ code: z.string() }) }),
])

/** Parses a transaction that comes back from storage. */
export const transactionSchema: z.ZodType<Transaction> = z
  .object({
    id: z.guid(),
    writes: z.array(tableWriteSchema),
    params: z.string().optional(),
    needs: optional(z.array(z.string())),
    typed: z.array(z.unknown()).optional(),
    call: z.object({ name: z.string(), args: z.unknown().optional() }).optional(),
    field: z.string().optional(),
    isUntried: z.boolean().optional(),
  })
  .and(progressSchema)
