import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { mapValues, toWire } from '@write-patterns/model/values'
import { MAX_BODY_BYTES, MAX_WRITES_PER_REQUEST, type Rejection } from '@write-patterns/model/wire'
import { v7 as uuid } from 'uuid'

const ENVELOPE_BYTES: number = 100

/**
 * Fixes the writes as JSON, so that what is stored and sent is what was made. It never throws:
 * a transaction that could not arrive as it is starts out rejected, and holds up no other.
 */
export function newTransaction(made: readonly TableWrite[], id: string = uuid()): Transaction {
  if (made.length === 0) return { id, writes: [], status: 'accepted', txid: null }
  let error: Rejection | undefined

  const writes = made.map(({ table, operation, value, original }): TableWrite => {
    const sent = mapValues(value, (part, column) =>
      toWire(part, (reason) => {
        error ??= { code: 'malformed', message: `"${column}" cannot hold ${reason}.` }
      }),
    )
    if (typeof sent.id !== 'string') {
      error ??= { code: 'malformed', message: 'A row needs an "id", which is text.' }
    }
    const seen = original && mapValues(original, (part) => toWire(part, () => {}))
    return { table, operation, value: { ...sent, id: String(sent.id) }, original: seen }
  })

  if (writes.length > MAX_WRITES_PER_REQUEST) {
    const message = `One step may make at most ${MAX_WRITES_PER_REQUEST} changes.`
    error ??= { code: 'too_large', message }
  }
  const sent = JSON.stringify(writes.map(({ original: _, ...write }) => write))
  // No code unit takes more than three bytes, so most need no counting.
  if (sent.length * 3 > MAX_BODY_BYTES && new Blob([sent]).size > MAX_BODY_BYTES - ENVELOPE_BYTES) {
    error ??= { code: 'too_large', message: 'It is too large to send: the limit is 1 MiB.' }
  }
  return error ? { id, writes, status: 'rejected', error } : { id, writes, status: 'queued' }
}
