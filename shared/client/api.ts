import {
  MAX_BODY_BYTES,
  MAX_WRITES_PER_REQUEST,
  type Outcome,
  type Result,
  rejectionSchema,
  rejectionStatus,
  resultSchema,
  type Transaction,
} from '@write-patterns/model/wire'
import type { Row, Write } from '@write-patterns/model/write'
import * as z from 'zod'
import { apiUrl } from './config.ts'
import { request } from './request.ts'
import { Unsettled } from './retry.ts'

// Only these answers settle a write. A proxy's error page or a login screen is none of them.
const acceptedSchema = z.object({ txid: z.number().nullable() })
const rejectedSchema = z.object({ error: rejectionSchema })
const resultsSchema = z.object({ results: z.array(resultSchema) })

// Halved whenever a batch times out, so that a slow uplink still gets one through.
let batchBytes: number = MAX_BODY_BYTES

const METHODS = { insert: 'POST', update: 'PATCH', delete: 'DELETE' } as const

/** One try at the front of a backlog: a lone write by REST, or as many as fit in a batch. */
export async function sendWrites(
  table: string,
  writes: Write<Row>[],
  signal: AbortSignal,
): Promise<Result[]> {
  const [first] = writes
  if (first && writes.length === 1)
    return [{ id: first.id, ...(await sendOne(table, first, signal)) }]

  const all = writes.map(({ id, operation, value }) => ({
    id,
    writes: [{ table, operation, value }],
  }))
  return sendBatch(nextBatch(all), signal)
}

/** One try at sending a write by REST. Throws unless the API settles it. */
export async function sendOne(
  table: string,
  write: Write<Row>,
  signal?: AbortSignal,
): Promise<Outcome> {
  const { id, ...changes } = write.value
  const path = write.operation === 'insert' ? table : `${table}/${encodeURIComponent(id)}`
  const body = { insert: write.value, update: changes, delete: undefined }[write.operation]
  const headers = { 'Idempotency-Key': write.id }
  const [response, reply] = await send(METHODS[write.operation], path, body, signal, headers)

  const accepted = acceptedSchema.safeParse(reply).data
  if (response.ok && accepted) return { status: 'accepted', txid: accepted.txid }
  const error = rejectedSchema.safeParse(reply).data?.error
  if (error && response.status === rejectionStatus[error.code]) return { status: 'rejected', error }
  throw new Unsettled(response)
}

/** One try at sending transactions that `nextBatch` chose. Throws unless the API settles all. */
export async function sendBatch(
  transactions: Transaction[],
  signal: AbortSignal,
): Promise<Result[]> {
  const [response, reply] = await send('POST', 'changes', { transactions }, signal).catch(
    (error: Error) => {
      if (error.name === 'TimeoutError') batchBytes /= 2
      throw error
    },
  )
  batchBytes = Math.min(batchBytes * 2 + 1024, MAX_BODY_BYTES)

  const results = resultsSchema.safeParse(reply).data?.results ?? []
  if (response.ok && transactions.every(({ id }, i) => results[i]?.id === id))
    return results.slice(0, transactions.length)
  const error = rejectedSchema.safeParse(reply).data?.error
  // A transaction too large to go even alone would block all those behind it.
  if (error?.code === 'too_large' && transactions.length === 1) {
    return transactions.map(({ id }) => ({ id, status: 'rejected', error }))
  }
  throw new Unsettled(response)
}

/** As many transactions from the front as one request can hold, and always the first. */
export function nextBatch(transactions: Transaction[]): Transaction[] {
  let [writes, bytes] = [0, 0]
  const overflow = transactions.findIndex((transaction) => {
    writes += transaction.writes.length
    // No code unit takes more than three bytes.
    bytes += JSON.stringify(transaction).length * 3
    return writes > MAX_WRITES_PER_REQUEST || bytes > batchBytes
  })
  return overflow === -1 ? transactions : transactions.slice(0, Math.max(overflow, 1))
}

async function send(
  method: string,
  path: string,
  body: object | undefined,
  signal?: AbortSignal,
  extraHeaders?: Record<string, string>,
): Promise<[Response, unknown]> {
  const headers = { 'Content-Type': 'application/json', ...extraHeaders }
  const response = await request(apiUrl(path), {
    method,
    headers,
    body: JSON.stringify(body),
    signal,
  })
  return [response, await response.json().catch(() => undefined)]
}
