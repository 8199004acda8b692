import type { Answered, Transaction } from '@write-patterns/model/transaction'
import {
  MAX_BODY_BYTES,
  MAX_WRITES_PER_REQUEST,
  rejectionSchema,
  resultSchema,
} from '@write-patterns/model/wire'
import * as z from 'zod'
import type { Connection } from '../http/connection.ts'
import { Unsettled } from '../http/retry.ts'
import { sendNamed } from './named.ts'

// Only these answers settle a write. A proxy's error page or a login screen is none of them.
export const rejectedSchema = z.object({ error: rejectionSchema })
const resultsSchema = z.object({ results: z.array(resultSchema) })

/**
 * One try at sending transactions that `nextBatch` chose. Throws unless the API settles all.
 * Keys and outcomes are all in the bodies, so it does not matter what becomes of headers and status.
 */
export async function sendBatch(
  transactions: readonly Transaction[],
  signal: AbortSignal,
  connection: Connection,
): Promise<Answered[]> {
  const [first] = transactions
  if (first?.call) return sendNamed(first, signal, connection)
  const url = connection.url('changes', first?.params)
  const body = { transactions: transactions.map(onTheWire) }
  const [response, reply] = await sendJson(connection, url, body, { signal })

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

/** As many transactions from the front as one request can hold, and always the first. */
export function nextBatch(transactions: Transaction[]): Transaction[] {
  let [writes, bytes] = [0, 0]
  const [first] = transactions
  const overflow = transactions.findIndex((transaction) => {
    writes += transaction.writes.length
    // No code unit takes more than three bytes.
    bytes += JSON.stringify(onTheWire(transaction)).length * 3
    const isElsewhere = transaction.call || transaction.params !== first?.params
    return isElsewhere || writes > MAX_WRITES_PER_REQUEST || bytes > MAX_BODY_BYTES
  })
  return overflow === -1 ? transactions : transactions.slice(0, Math.max(overflow, 1))
}

function onTheWire({ id, needs, writes }: Transaction): object {
  const sent = writes.map(({ table, operation, value }) => ({ table, operation, value }))
  return { id, needs, writes: sent }
}

export async function sendJson(
  { request }: Connection,
  url: string,
  body: object | undefined,
  init: RequestInit & { headers?: Record<string, string> },
  silenceMs?: number,
): Promise<[Response, unknown]> {
  const headers = { 'Content-Type': 'application/json', ...init.headers }
  const options = { method: 'POST', ...init, headers, body: JSON.stringify(body) }
  const response = await request(url, options, silenceMs)
  return [response, await response.json().catch(() => undefined)]
}
