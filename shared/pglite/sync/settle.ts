import type { Definitions } from '@write-patterns/client/named'
import type { CatchUp } from '@write-patterns/client/read/follow'
import { attempt } from '@write-patterns/client/state/attempt'
import { asRead, type RowReader, readerOf, type Table } from '@write-patterns/client/table'
import { createConfirmer } from '@write-patterns/client/writes/confirm'
import { BY_ID, rowId, type Transaction } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import { type Host, inSync, sql, tell } from '../sql.ts'

// Settles the accepted writes that no txid will.

const ACCEPTED_NAMED: string = "status = 'accepted' AND table_name = '' AND NOT is_vouched"
const quietSchema = z.array(z.object({ table_name: z.string(), ids: z.array(z.string()) }))
const rowSchema = z.object({ transaction: transactionSchema })

/** The transactions that have a change for which `condition` holds, in order. */
export async function transactionsWhere(db: Host, condition: string): Promise<Transaction[]> {
  const rows = await db.query(`
    SELECT to_jsonb(t) || notes || jsonb_build_object('result', answer -> 'result') AS transaction
    FROM sync.transactions t LEFT JOIN stored.receipts USING (id)
    WHERE id = ANY (ARRAY(SELECT transaction_id FROM stored.changes WHERE ${condition})) ORDER BY seq`)
  return rows.map((row) => rowSchema.parse(row).transaction)
}

export function vouch(db: Host, ids: string[], table: string | null = null): void {
  tell(db, sql`SELECT sync.vouch(${ids}, ${table})`)
}

/** The rows here may be older than those that the server found, until they are read again. */
export async function chaseQuiet(db: Host, catchUps: Map<string, CatchUp>): Promise<void> {
  for (const { table_name: table, ids } of quietSchema.parse(await db.query('TABLE sync.quiet'))) {
    const caughtUp = catchUps.get(table)?.()
    caughtUp?.then(() => vouch(db, ids, table))
  }
}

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
    vouch: (id) => vouch(db, [id]),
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
    confirm(await transactionsWhere(db, ACCEPTED_NAMED))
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
    const loaded = sql`SELECT FROM stored.shapes WHERE table_name = ${wanted} AND snapshot IS NOT NULL`
    if ((await db.query(...loaded)).length === 0) return false
    tables.set(wanted, (await db.query(`TABLE ${inSync(wanted, 'synced')}`)) as object[])
  }
}
