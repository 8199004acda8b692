import type { PGlite, Transaction } from '@electric-sql/pglite'
import { migrate } from './migrate.ts'
import type { Call, Event } from './protocol.ts'

const CLEAN_UP: string[] = ['VACUUM todos_synced, todos_local, changes, synced_txids', 'CHECKPOINT']
const CALLS_PER_CLEAN_UP: number = 500

/** Runs one call, and gives what to tell the tabs. Throws only when the storage itself has failed. */
export type Engine = (call: Call) => Promise<Event[]>

export async function startEngine(pg: PGlite, migrations?: string[]): Promise<Engine> {
  // Without a checkpoint, the next start would have to replay the migration.
  if (await pg.transaction((tx) => migrate(tx, migrations))) await pg.exec('CHECKPOINT')
  await pg.exec(`
    SET TIME ZONE 'UTC';
    -- PGlite gathers no statistics, so the planner would scan a large table as if it were empty.
    SET enable_seqscan = off;
    SET plan_cache_mode = force_generic_plan;
    -- Sending an accepted write again is harmless, and right if the server has been reset.
    UPDATE changes SET status = 'queued' WHERE status = 'accepted';
    UPDATE sync_state SET sending_through = 0 WHERE sending_through > 0;
    DELETE FROM local_transactions WHERE made_at < now() - interval '7 days';
    LISTEN rows; LISTEN changes;`)

  let calls = 0
  const events: Event[] = []
  pg.onNotification((channel, payload) => events.push({ type: 'notify', channel, payload }))

  return async (call) => {
    // Postgres leaves these to background processes, and PGlite has none.
    if (++calls % CALLS_PER_CLEAN_UP === 0) for (const sql of CLEAN_UP) await pg.exec(sql)

    const reply = await run(pg, call).then(
      (rows) => ({ rows }),
      (error: unknown) => ({ error: explainSqlError(error) }),
    )
    // A transaction can resolve before its data is stored. Nobody hears of it until it is.
    await pg.syncToFs()
    return [...events.splice(0), { type: 'reply', id: call.id, ...reply }]
  }
}

async function run(pg: PGlite, { type, id, statements }: Call): Promise<unknown[]> {
  async function runAll(db: Pick<Transaction, 'query'>): Promise<unknown[]> {
    let rows: unknown[] = []
    for (const [sql, params] of statements) rows = (await db.query(sql, params)).rows
    return rows
  }
  if (type === 'query') return runAll(pg)

  return pg.transaction(async (tx) => {
    const claim = await tx.query(
      `INSERT INTO local_transactions VALUES ($1) ON CONFLICT DO NOTHING
       RETURNING set_config('app.transaction_id', id::text, true)`,
      [id],
    )
    return claim.rows.length > 0 ? runAll(tx) : []
  })
}

function explainSqlError(error: unknown): string {
  const isSqlError = error instanceof Error && 'severity' in error && 'code' in error
  // Out of space, an I/O error or corruption is no fault of the statement.
  if (!isSqlError || /^(53|58|XX)/.test(String(error.code))) throw error
  return error.message
}
