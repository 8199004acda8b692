import type { Connection } from '@write-patterns/client/http/connection'
import type { Batch } from '@write-patterns/client/read/batch'
import { type CatchUp, followShape } from '@write-patterns/client/read/follow'
import type { Position } from '@write-patterns/client/read/reply'
import { type Outbox, startSender } from '@write-patterns/client/send/sender'
import type { Table } from '@write-patterns/client/table'
import type { Trouble } from '@write-patterns/model'
import { BROKEN_TEXT, isRejected, MAX_WRITES_PER_REQUEST } from '@write-patterns/model'
import * as z from 'zod'
import type { Host, Statement } from './host.ts'
import { tendNamed, transactionsSchema } from './named.ts'
import { inSlices, tellDownloaded } from './slices.ts'

const shapesSchema = z.array(
  z.object({
    table_name: z.string(),
    key: z.array(z.string()),
    position: z.custom<Position>().nullable(),
  }),
)
const quietSchema = z.array(z.object({ table_name: z.string(), ids: z.array(z.string()) }))

/** For the handles, in any tab. A write may have left the outbox by the time that they ask. */
const KEEP_ANSWERS: string = `
  UPDATE stored.receipts SET answer = a FROM jsonb_array_elements($1) a
  WHERE id = (a ->> 'id')::uuid AND answer IS NULL`

/** Sends the outbox up, and brings each table's shape down, until the connection closes. */
export async function replicate(
  db: Host,
  connection: Connection & { options?: { tables?: Table[] } },
): Promise<void> {
  const shapes = shapesSchema.parse(
    await db.query('SELECT table_name, key, position FROM stored.shapes'),
  )
  // Through the database, so that every tab hears of it.
  const reporter =
    (name: string) =>
    (trouble?: Trouble): void =>
      void db
        .query('SELECT sync.report($1, $2)', [name, JSON.stringify(trouble) ?? null])
        .catch(() => {})
  const catchUps = new Map<string, CatchUp>()
  const tend = tendNamed(db, connection.definitions ?? new Map(), catchUps)
  const wake = startSender(connection, outboxIn(db, tend), { onTrouble: reporter('') })
  db.listen('changes', wake)
  wake()

  db.listen(
    'changes',
    (payloads) => payloads.includes('answered') && chaseQuiet(db, catchUps).catch(() => {}),
  )

  for (const { table_name: table, key, position } of shapes) {
    const url = connection.options?.tables?.find(({ name }) => name === table)?.url
    const apply = (batch: Batch, reached: Position): Promise<unknown> =>
      applyBatch(db, table, batch, reached).then(() =>
        tend(!!batch.snapshot || batch.txids.length > 0),
      )
    const onFailure = (): void =>
      void db.query('SELECT sync.stop_waiting($1)', [table]).catch(() => {})
    const onProgress = (done: number): void => tellDownloaded(db, table, done)
    const onTrouble = reporter(table)
    const catchUp = followShape(
      { name: table, key, url },
      { from: position ?? {}, asText: true, apply, onFailure, onProgress, onTrouble },
      connection,
    )
    catchUps.set(table, catchUp)
  }
}

/** The rows here may be older than those that the server found, until they are read again. */
export async function chaseQuiet(db: Host, catchUps: Map<string, CatchUp>): Promise<void> {
  for (const { table_name: table, ids } of quietSchema.parse(await db.query('TABLE sync.quiet'))) {
    catchUps
      .get(table)?.()
      .then(() => vouch(db, ids, table))
      .catch(() => {})
  }
}

export const vouch = (db: Host, ids: string[], table?: string): Promise<unknown> =>
  db.query('SELECT sync.vouch($1, $2)', [ids, table ?? null])

export function outboxIn(db: Host, tend?: (isStale: boolean) => unknown): Outbox {
  return {
    async unanswered() {
      const rows = await db.query(
        `SELECT to_jsonb(t) || notes AS transaction FROM sync.transactions t WHERE id = ANY (ARRAY(
           SELECT transaction_id FROM stored.changes
           WHERE status = 'queued' OR error ->> 'code' = 'unconfirmed' AND NOT notes ? 'call' ORDER BY seq LIMIT $1
         )) ORDER BY seq`,
        [MAX_WRITES_PER_REQUEST],
      )
      return transactionsSchema.parse(rows)
    },
    markSending: (batch) => db.query('SELECT sync.mark_sending($1)', [batch.at(-1)?.id ?? null]),
    async record(results) {
      // An app's endpoint can answer with text that Postgres would refuse.
      const json = JSON.stringify(results, (_, value) =>
        typeof value === 'string' ? value.split(BROKEN_TEXT).join('\ufffd') : value,
      )
      await db.together([
        [KEEP_ANSWERS, [json]],
        ['SELECT sync.record_results($1)', [json]],
      ])
      await tend?.(results.some(isRejected))
    },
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
