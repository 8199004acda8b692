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
  // In the URL too, since a proxy may drop a header that it does not know.
  const url = new URL(connection.url(path))
  url.searchParams.set('idempotency_key', write.id)
  const [response, reply] = await send(connection, url.href, body, { method, headers, signal })

  const accepted = acceptedSchema.safeParse(reply).data
  if (response.ok && accepted) return { status: 'accepted', ...accepted }
  const error = rejectedSchema.safeParse(reply).data?.error
  if (error && response.status === rejectionStatus[error.code]) return { status: 'rejected', error }
  throw new Unsettled(response, reply)
}

/**
 * One try at sending transactions that `nextBatch` chose. Throws unless the API settles all.
 * Keys and outcomes are all in the bodies, so it does not matter what becomes of headers and status.
 */
export async function sendBatch(
  transactions: readonly Transaction[],
  signal: AbortSignal,
  connection: Connection = defaultConnection,
): Promise<Result[]> {
  const body = { transactions: transactions.map(onTheWire) }
  const [response, reply] = await send(connection, connection.url('changes'), body, {
    method: 'POST',
    signal,
  })

  const results = resultsSchema.safeParse(reply).data?.results ?? []
  if (transactions.every(({ id }, i) => results[i]?.id === id))
    return results.slice(0, transactions.length)
  const error = rejectedSchema.safeParse(reply).data?.error
  // A transaction too large to go even alone would block all those behind it.
  if (error?.code === 'too_large' && transactions.length === 1) {
    return transactions.map(({ id }) => ({ id, status: 'rejected', error }))
  }
  throw new Unsettled(response, reply)
}

export function post(
  connection: Connection,
  path: string,
  body: object,
  silenceMs: number,
): Promise<[Response, unknown]> {
  return send(connection, connection.url(path), body, { method: 'POST' }, silenceMs)
}

/** As many transactions from the front as one request can hold, and always the first. */
export function nextBatch<T extends Transaction>(transactions: T[]): T[] {
  let [writes, bytes] = [0, 0]
  const overflow = transactions.findIndex((transaction) => {
    writes += transaction.writes.length
    // No code unit takes more than three bytes.
    bytes += JSON.stringify(onTheWire(transaction)).length * 3
    return writes > MAX_WRITES_PER_REQUEST || bytes > MAX_BODY_BYTES
  })
  return overflow === -1 ? transactions : transactions.slice(0, Math.max(overflow, 1))
}

function onTheWire({ id, writes }: Transaction): Transaction {
  return { id, writes: writes.map(({ table, operation, value }) => ({ table, operation, value })) }
}

async function send(
  { request }: Connection,
  url: string,
  body: object | undefined,
  init: RequestInit & { headers?: Record<string, string> },
  silenceMs?: number,
): Promise<[Response, unknown]> {
  const headers = { 'Content-Type': 'application/json', ...init.headers }
  const response = await request(url, { ...init, headers, body: JSON.stringify(body) }, silenceMs)
  return [response, await response.json().catch(() => undefined)]
}
