import type { Definitions } from '@write-patterns/client/named'
import type { CatchUp } from '@write-patterns/client/read/follow'
import { attempt } from '@write-patterns/client/state/attempt'
import { asRead, type RowReader, readerOf, type Table } from '@write-patterns/client/table'
import { createConfirmer } from '@write-patterns/client/writes/confirm'
import { BY_ID, rowId } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import { quote } from '../install/catalog.ts'
import type { Host } from './host.ts'

const ACCEPTED: string = `
  SELECT to_jsonb(t) || notes || jsonb_build_object('result', r.answer -> 'result') AS transaction
  FROM sync.transactions t JOIN stored.receipts r USING (id) WHERE id = ANY (ARRAY(
    SELECT transaction_id FROM stored.changes WHERE status = 'accepted' AND table_name = '' AND NOT is_vouched))`
export const transactionsSchema = z.array(
  z.object({ transaction: transactionSchema }).transform((row) => row.transaction),
)

/** Call the result after each answer and each batch. `isStale` says that the predictions may be out of date. */
export function tendNamed(
  db: Host,
  known: Definitions,
  catchUps: Map<string, CatchUp>,
  slowMs = 100,
): (isStale: boolean) => Promise<void> {
  const confirm = createConfirmer(known, {
    catchUp: () => Promise.all([...catchUps.values()].map((catchUp) => catchUp())),
    holds: (question) => askSynced(db, question),
    vouch: (id) => db.query('SELECT sync.vouch($1, NULL)', [[id]]),
  })
  let [isResting, isOwed] = [false, false]

  async function replay(): Promise<void> {
    isOwed = isResting
    if (isResting) return
    const start = performance.now()
    await db.replay?.()
    const took = performance.now() - start
    // A long backlog is slow to replay. The database then gets nine times as long for other work.
    isResting = took > slowMs
    if (isResting) setTimeout(wake, 9 * took)
  }
  function wake(): void {
    isResting = false
    if (isOwed) replay().catch(() => {})
  }

  return async (isStale) => {
    if (known.size === 0) return
    if (isStale) await replay()
    confirm(transactionsSchema.parse(await db.query(ACCEPTED)))
  }
}

/** A question cannot wait for a query. So it is asked again with each table that it turns out to need. */
async function askSynced(db: Host, question: (rows: RowReader) => unknown): Promise<unknown> {
  const tables = new Map<string, object[]>()
  while (true) {
    let wanted: string | undefined
    function rowsOf<T extends object>({ name, schema, key = BY_ID }: Table<T>): Map<string, T> {
      if (!tables.has(name)) wanted = name
      return new Map(tables.get(name)?.map((row) => [rowId(key, row), asRead(schema, row) as T]))
    }
    const answer = attempt(() => question(readerOf(rowsOf)))
    if (!wanted) return answer
    const isLoaded = await db.query(
      'SELECT FROM stored.shapes WHERE table_name = $1 AND snapshot IS NOT NULL',
      [wanted],
    )
    if (isLoaded.length === 0) return false
    tables.set(wanted, (await db.query(`TABLE sync.${quote(`${wanted}_synced`)}`)) as object[])
  }
}
