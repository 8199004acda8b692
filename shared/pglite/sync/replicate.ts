import type { Connection } from '@write-patterns/client/http/connection'
import type { Batch } from '@write-patterns/client/read/batch'
import { followShape, type Position } from '@write-patterns/client/read/stream'
import { type Outbox, startSender } from '@write-patterns/client/send/sender'
import { transactionSchema } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import { MAX_WRITES_PER_REQUEST } from '@write-patterns/model/wire'
import * as z from 'zod'
import type { Host, Statement } from './host.ts'
import { inSlices, tellDownloaded } from './slices.ts'

const shapesSchema = z.array(
  z.object({ table_name: z.string(), position: z.custom<Position>().nullable() }),
)
const queuedSchema = z.array(z.object({ transaction: transactionSchema }))

/** Sends the outbox up, and brings each table's shape down, until the connection closes. */
export async function replicate(db: Host, connection: Connection): Promise<void> {
  const shapes = shapesSchema.parse(
    await db.query('SELECT table_name, position FROM stored.shapes'),
  )
  // Through the database, so that every tab hears of it.
  const reporter =
    (name: string) =>
    (trouble?: Trouble): void =>
      void db
        .query('SELECT sync.report($1, $2)', [name, JSON.stringify(trouble) ?? null])
        .catch(() => {})
  const wake = startSender(connection, outboxIn(db), { onTrouble: reporter('') })
  db.listen('changes', wake)
  wake()

  for (const { table_name: table, position } of shapes) {
    const apply = (batch: Batch, reached: Position): Promise<unknown> =>
      applyBatch(db, table, batch, reached)
    const onFailure = (): void =>
      void db.query('SELECT sync.stop_waiting($1)', [table]).catch(() => {})
    const onProgress = (done: number): void => tellDownloaded(db, table, done)
    const onTrouble = reporter(table)
    followShape(
      table,
      { from: position ?? {}, asText: true, apply, onFailure, onProgress, onTrouble },
      connection,
    )
  }
}

export function outboxIn(db: Host): Outbox {
  return {
    async unanswered() {
      const rows = await db.query(
        `SELECT to_json(t) AS transaction FROM sync.transactions t WHERE id = ANY (ARRAY(
           SELECT transaction_id FROM stored.changes WHERE status = 'queued' ORDER BY seq LIMIT $1
         )) ORDER BY seq`,
        [MAX_WRITES_PER_REQUEST],
      )
      return queuedSchema.parse(rows).map(({ transaction }) => transaction)
    },
    markSending: (batch) => db.query('SELECT sync.mark_sending($1)', [batch.at(-1)?.id ?? null]),
    record: (results) => db.query('SELECT sync.record_results($1)', [JSON.stringify(results)]),
  }
}

/** Rows, the stream's position and the retirement of writes commit together, or not at all. */
export function applyBatch(
  db: Host,
  table: string,
  { snapshot, rows, txids }: Batch,
  reached: Position,
): Promise<unknown> {
  const steps: Statement[] = snapshot ? [['SELECT sync.start_over($1)', [table]]] : []
  steps.push(...inSlices(table, rows))
  steps.push(['SELECT sync.finish_batch($1, $2, $3, $4)', [table, snapshot, txids, reached]])
  return db.together(steps)
}
