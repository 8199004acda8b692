import * as z from 'zod'
import type { Values } from './values.ts'
import { operationSchema, outcomeSchema, rejectionSchema } from './wire.ts'
import type { Progress, Row, TableWrite, Transaction } from './write.ts'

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
