import type { Connection } from '@write-patterns/client/http/connection'
import type { Batch } from '@write-patterns/client/read/batch'
import { type CatchUp, followShape } from '@write-patterns/client/read/follow'
import type { Position } from '@write-patterns/client/read/reply'
import type { Outbox } from '@write-patterns/client/send/outbox'
import { startSender } from '@write-patterns/client/send/sender'
import type { Table } from '@write-patterns/client/table'
import type { Loading, Trouble } from '@write-patterns/model'
import { BROKEN_TEXT, isRejected, MAX_WRITES_PER_REQUEST } from '@write-patterns/model'
import * as z from 'zod'
import { type Host, inSync, SLICE_ROWS, type Statement, sql, tell } from '../sql.ts'
import { chaseQuiet, tendNamed, transactionsWhere } from './settle.ts'

/** As `replicate` stores it, for every tab to read. */
export const troubleSchema: z.ZodType<Trouble> = z.object({
  message: z.string(),
  status: z.number().optional(),
  transactionId: z.string().optional(),
})
const loadingSchema = z.object({ done: z.number(), total: z.number().optional() })
export const loadingsSchema = z.record(z.string(), loadingSchema.nullable())
const shapeSchema = z.object({
  table_name: z.string(),
  key: z.array(z.string()),
  position: z.custom<Position>().nullable(),
})

const UNANSWERED: string = `status = 'queued' OR error ->> 'code' = 'unconfirmed' AND NOT notes ? 'call'
  ORDER BY seq LIMIT ${MAX_WRITES_PER_REQUEST}`

const progress = (table: string, loading: Loading): Statement =>
  sql`SELECT sync.tell_progress(${table}, ${loading})`

type WithTables = Connection & { options?: { tables?: Table[] } }

/** Sends the outbox up, and brings each table's shape down, until the connection closes. */
export async function replicate(db: Host, connection: WithTables): Promise<void> {
  const shapes = z.array(shapeSchema).parse(await db.query('TABLE stored.shapes'))
  // Through the database, so that every tab hears of it.
  const reporter = (name: string) => (trouble?: Trouble) =>
    tell(db, sql`SELECT sync.report(${name}, ${JSON.stringify(trouble) ?? null})`)
  const catchUps = new Map<string, CatchUp>()
  const tend = tendNamed(db, connection.definitions ?? new Map(), catchUps)
  const wake = startSender(connection, outboxIn(db, tend), { onTrouble: reporter('') })
  db.listen('changes', (payloads) => {
    wake()
    if (payloads.includes('answered')) chaseQuiet(db, catchUps).catch(() => {})
  })
  wake()

  for (const { table_name: table, key, position } of shapes) {
    const url = connection.options?.tables?.find(({ name }) => name === table)?.url
    async function apply(batch: Batch, reached: Position): Promise<void> {
      await applyBatch(db, table, batch, reached)
      await tend(!!batch.snapshot || batch.txids.length > 0)
    }
    const onFailure = (): void => tell(db, sql`SELECT sync.stop_waiting(${table})`)
    const onProgress = (done: number): unknown =>
      done > SLICE_ROWS && tell(db, progress(table, { done }))
    const onTrouble = reporter(table)
    const follower = { from: position ?? {}, asText: true, apply, onFailure, onProgress, onTrouble }
    catchUps.set(table, followShape({ name: table, key, url }, follower, connection))
  }
}

export function outboxIn(db: Host, tend?: (isStale: boolean) => unknown): Outbox {
  return {
    unanswered: () => transactionsWhere(db, UNANSWERED),
    markSending: (batch) => db.query('SELECT sync.mark_sending($1)', [batch.at(-1)?.id ?? null]),
    async record(results) {
      // An app's endpoint can answer with text that Postgres would refuse.
      const json = JSON.stringify(results, (_, value) =>
        typeof value === 'string' ? value.split(BROKEN_TEXT).join('\ufffd') : value,
      )
      // For the handles, in any tab. A write may have left the outbox by the time that they ask.
      const keep = sql`UPDATE stored.receipts SET answer = a FROM jsonb_array_elements(${json}) a
        WHERE id = (a ->> 'id')::uuid AND answer IS NULL`
      await db.together([keep, sql`SELECT sync.record_results(${json})`])
      await tend?.(results.some(isRejected))
    },
  }
}

/** Rows, the stream's position and the retirement of writes commit together, or not at all. */
export function applyBatch(db: Host, table: string, batch: Batch, to: Position): Promise<unknown> {
  const { snapshot, rows, txids } = batch
  const steps = snapshot ? [sql`SELECT sync.start_over(${table})`] : []
  const ids = Object.keys(rows)
  const total = ids.length
  const load = `SELECT sync.load(NULL::${inSync(table, 'synced')}, $1)`

  for (let start = 0; start < total; start += SLICE_ROWS) {
    const slice = ids.slice(start, start + SLICE_ROWS)
    const byId = (): string => JSON.stringify(Object.fromEntries(slice.map((id) => [id, rows[id]])))
    if (snapshot) steps.push([load, [JSON.stringify(slice.flatMap((id) => rows[id] ?? []))]])
    else steps.push(sql`SELECT sync.receive_rows(${table}, ${byId()})`)
    if (total > SLICE_ROWS) steps.push(progress(table, { done: start + slice.length, total }))
  }
  if (snapshot) steps.push(sql`SELECT sync.rebase_all(${table})`)
  steps.push(sql`SELECT sync.finish_batch(${table}, ${snapshot}, ${txids}, ${to})`)
  return db.together(steps)
}
