import { nextBatch, sendBatch } from '@write-patterns/client/api'
import type { Batch } from '@write-patterns/client/batch'
import { createSender } from '@write-patterns/client/retry'
import { followShape, type Position } from '@write-patterns/client/stream'
import {
  MAX_WRITES_PER_REQUEST,
  operationSchema,
  type Result,
  type Transaction,
} from '@write-patterns/model/wire'
import * as z from 'zod'
import type { Database } from './database/protocol.ts'

const transactionSchema = z.object({
  id: z.string(),
  last: z.number(),
  writes: z.array(
    z.object({ table: z.string(), operation: operationSchema, value: z.looseObject({}) }),
  ),
})
const positionSchema = z.object({ position: z.custom<Position>().nullable() })

/** The leading tab's work: send the change log up, and bring the shape down. */
export async function replicate(db: Database, until: AbortSignal): Promise<void> {
  const wake = createSender(async (signal) => {
    return !until.aborted && sendNext(db, (batch) => sendBatch(batch, signal))
  })
  const [state] = await db.query('SELECT position FROM sync_state')
  // Only now, so that the first read of the list is ahead in line.
  db.listen('changes', wake)
  wake()

  followShape('todos', {
    from: positionSchema.parse(state).position ?? {},
    apply: (batch, position) => applyBatch(db, batch, position),
    onFailure(): void {
      const stopWaiting =
        "UPDATE sync_state SET ready = true WHERE NOT ready RETURNING pg_notify('rows', '')"
      db.query(stopWaiting).catch(() => {})
    },
    until,
  })
}

/** One try at sending the oldest unanswered transactions. Returns whether there were any. */
export async function sendNext(
  db: Database,
  send: (batch: Transaction[]) => Promise<Result[]>,
): Promise<boolean> {
  const rows = await db.query('SELECT * FROM next_transactions($1)', [MAX_WRITES_PER_REQUEST])
  const queued = z.array(transactionSchema).parse(rows)
  const batch = nextBatch(queued.map(({ id, writes }) => ({ id, writes })))
  if (batch.length === 0) return false

  try {
    const marked = db.query('SELECT mark_sending($1)', [queued[batch.length - 1]?.last])
    const [results] = await Promise.all([send(batch), marked])
    await db.query('SELECT record_results($1)', [results])
    return true
  } catch (error) {
    await db.query('SELECT mark_sending(0)')
    throw error
  }
}

export function applyBatch(db: Database, batch: Batch, position: Position): Promise<unknown> {
  return db.query('SELECT apply_batch($1, $2)', [batch, position])
}
