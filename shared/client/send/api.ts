import type { Answered, Transaction } from '@write-patterns/model'
import * as wire from '@write-patterns/model/wire'
import * as z from 'zod'
import type { Connection } from '../http/connection.ts'
import { asJson, Unsettled } from '../http/request.ts'
import { sendNamed } from './named.ts'

// Only these answers settle a write. A proxy's error page or a login screen is none of them.
export const rejectedSchema = z.object({ error: wire.rejectionSchema })
const resultsSchema = z.object({ results: z.array(wire.resultSchema) })

/** One try at sending transactions in order. It throws unless it settles at least the first. */
export type Send = (
  batch: Transaction[],
  signal: AbortSignal,
  to: Connection,
) => Promise<Answered[]>

/** Keys and outcomes are all in the bodies, so it does not matter what becomes of headers and status. */
export const sendBatch: Send = async (batch, signal, to) => {
  if (batch[0]?.call) return sendNamed(batch[0], signal, to)
  const url = to.url('changes', batch[0]?.params)
  const body = { transactions: batch.map(onTheWire) }
  const response = await to.request(url, { ...asJson(body), signal })
  const reply: unknown = await response.json().catch(() => undefined)

  const results = resultsSchema.safeParse(reply).data?.results ?? []
  if (batch.every(({ id }, index) => results[index]?.id === id))
    return results.slice(0, batch.length)
  const error = rejectedSchema.safeParse(reply).data?.error
  if (error?.code !== 'too_large' || batch.length > 1) throw new Unsettled(response, reply)
  // A transaction too large to go even alone would block all those behind it.
  return batch.map(({ id }) => ({ id, status: 'rejected', error }))
}

/** As many transactions from the front as one request can hold, and always the first. */
export function nextBatch(transactions: Transaction[]): Transaction[] {
  let [writes, bytes] = [0, 0]
  const overflow = transactions.findIndex((each) => {
    writes += each.writes.length
    // No code unit takes more than three bytes.
    bytes += JSON.stringify(onTheWire(each)).length * 3
    const isElsewhere = each.call || each.params !== transactions[0]?.params
    return isElsewhere || writes > wire.MAX_WRITES_PER_REQUEST || bytes > wire.MAX_BODY_BYTES
  })
  return overflow === -1 ? transactions : transactions.slice(0, Math.max(overflow, 1))
}

export function onTheWire({ id, needs, writes }: Omit<Transaction, 'status'>): object {
  const sent = writes.map(({ table, operation, value }) => ({ table, operation, value }))
  return { id, needs, writes: sent }
}
