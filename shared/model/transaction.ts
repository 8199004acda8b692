import * as z from 'zod'
import type { Values } from './values.ts'
import { type Operation, operationSchema, outcomeSchema } from './wire.ts'
import type { Progress, Row } from './write.ts'

/** A write to any table. An update's value holds the row's id, and only the columns that change. */
export interface TableWrite {
  table: string
  operation: Operation
  value: Row & Values
  /** The row as its author saw it. Never sent: a rejection notice quotes it. */
  original?: Values | undefined
}

/** Writes that apply, show and roll back together. Their values are JSON: see `toWire`. */
export type Transaction = Progress & {
  /** The idempotency key: the server applies each id once, however often it arrives. */
  id: string
  writes: readonly TableWrite[]
}

const valuesSchema = z.custom<Values>((value) => typeof value === 'object' && value !== null)

// It knows no table's schema, so it can neither add to a write nor take anything from it.
const tableWriteSchema: z.ZodType<TableWrite> = z.object({
  table: z.string(),
  operation: operationSchema,
  value: z.looseObject({ id: z.string() }),
  original: valuesSchema.nullish().transform((row) => row ?? undefined),
})

const progressSchema: z.ZodType<Progress> = z.union([
  z.object({ status: z.enum(['queued', 'sending']) }),
  outcomeSchema,
])

/** Parses a transaction that comes back from storage. */
export const transactionSchema: z.ZodType<Transaction> = z
  .object({ id: z.guid(), writes: z.array(tableWriteSchema) })
  .and(progressSchema)
