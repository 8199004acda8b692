import * as z from 'zod'

export const MAX_WRITES_PER_REQUEST: number = 1000
export const MAX_BODY_BYTES: number = 1024 * 1024

export const operationSchema = z.enum(['insert', 'update', 'delete'])
export type Operation = z.infer<typeof operationSchema>

/** These refuse a write for good. Any other means "try again". */
const CODES = ['malformed', 'not_allowed', 'not_found', 'id_taken', 'too_large', 'refused'] as const
export type RejectionCode = (typeof CODES)[number]

export const rejectionSchema = z.object({
  code: z.enum(CODES),
  message: z.string(),
  /** A message for each column that failed, where they are known. */
  fields: z.record(z.string(), z.string()).optional(),
})
export type Rejection = z.infer<typeof rejectionSchema>

/** The server's final word on a transaction. `txid` is null when no row changed. */
export const outcomeSchema = z.discriminatedUnion('status', [
  z.object({
    status: z.literal('accepted'),
    txid: z.number().nullable(),
    /** Tables that it wrote to, and whose shapes will not bring its txid. Absent if there are none. */
    silent: z.array(z.string()).readonly().optional(),
  }),
  z.object({ status: z.literal('rejected'), error: rejectionSchema }),
])
export type Outcome = z.infer<typeof outcomeSchema>

export const resultSchema = z.intersection(z.object({ id: z.string() }), outcomeSchema)
export type Result = z.infer<typeof resultSchema>
