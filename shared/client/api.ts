import {
  MAX_BODY_BYTES,
  MAX_WRITES_PER_REQUEST,
  type Operation,
  type Outcome,
  outcomeSchema,
  type Result,
  rejectionSchema,
  rejectionStatus,
  resultSchema,
  type Transaction,
} from '@write-patterns/model/wire'
import type { Row } from '@write-patterns/model/write'
import * as z from 'zod'
import { defaultConnection } from './config.ts'
import type { Connection } from './connection.ts'
import { Unsettled } from './retry.ts'

// Only these answers settle a write. A proxy's error page or a login screen is none of them.
const acceptedSchema = outcomeSchema.options[0].omit({ status: true })
const rejectedSchema = z.object({ error: rejectionSchema })
const resultsSchema = z.object({ results: z.array(resultSchema) })

// Halved whenever a batch times out, so that a slow uplink still gets one through.
let batchBytes: number = MAX_BODY_BYTES

const METHODS = { insert: 'POST', update: 'PATCH', delete: 'DELETE' } as const

/** One try at sending a write by REST. Throws unless the API settles it. */
export async function sendOne(
  table: string,
  write: { id: string; operation: Operation; value: Row },
  signal?: AbortSignal,
  connection: Connection = defaultConnection,
): Promise<Outcome> {
  const { id, ...changes } = write.value
  const path = write.operation === 'insert' ? table : `${table}/${encodeURIComponent(id)}`
  const body = { insert: write.value, update: changes, delete: undefined }[write.operation]
  const headers = { 'Idempotency-Key': write.id }
  const method = METHODS[write.operation]
  const [response, reply] = await send(connection, path, body, { method, headers, signal })

  const accepted = acceptedSchema.safeParse(reply).data
  if (response.ok && accepted) return { status: 'accepted', ...accepted }
  const error = rejectedSchema.safeParse(reply).data?.error
  if (error && response.status === rejectionStatus[error.code]) return { status: 'rejected', error }
  throw new Unsettled(response)
}

/** One try at sending transactions that `nextBatch` chose. Throws unless the API settles all. */
export async function sendBatch(
  transactions: readonly Transaction[],
  signal: AbortSignal,
  connection: Connection = defaultConnection,
): Promise<Result[]> {
  const body = { transactions: transactions.map(onTheWire) }
  const [response, reply] = await send(connection, 'changes', body, {
    method: 'POST',
    signal,
  }).catch((error: Error) => {
    if (error.name === 'TimeoutError') batchBytes /= 2
    throw error
  })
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
export function nextBatch<T extends Transaction>(transactions: T[]): T[] {
  let [writes, bytes] = [0, 0]
  const overflow = transactions.findIndex((transaction) => {
    writes += transaction.writes.length
    // No code unit takes more than three bytes.
    bytes += JSON.stringify(onTheWire(transaction)).length * 3
    return writes > MAX_WRITES_PER_REQUEST || bytes > batchBytes
  })
  return overflow === -1 ? transactions : transactions.slice(0, Math.max(overflow, 1))
}

function onTheWire({ id, writes }: Transaction): Transaction {
  return { id, writes: writes.map(({ table, operation, value }) => ({ table, operation, value })) }
}

async function send(
  { url, request }: Connection,
  path: string,
  body: object | undefined,
  init: RequestInit & { headers?: Record<string, string> },
): Promise<[Response, unknown]> {
  const headers = { 'Content-Type': 'application/json', ...init.headers }
  const response = await request(url(path), { ...init, headers, body: JSON.stringify(body) })
  return [response, await response.json().catch(() => undefined)]
}
