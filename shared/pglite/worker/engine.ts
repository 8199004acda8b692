import { type PGlite, type QueryOptions, type Transaction, types } from '@electric-sql/pglite'
import { fromText, toText } from '../database/text.ts'
import { install, ON_START } from '../install/install.ts'
import type { Blueprint } from '../install/mechanism.ts'
import type { Statement } from '../sync/host.ts'
import type { Call, Event, Output } from '../tabs/protocol.ts'
import { cleanUp, needsCleanUp, scrub } from './clean-up.ts'

/**
 * Runs one call, and gives what to tell the tabs. Its progress goes to `tellNow` meanwhile.
 * Throws only when the storage itself has failed.
 */
export type Engine = (call: Call, tellNow?: (event: Event) => void) => Promise<Event[]>

export async function startEngine(
  pg: PGlite,
  blueprint: Blueprint,
  migrations?: string[],
): Promise<Engine> {
  await pg.exec("SET TIME ZONE 'UTC'")
  if (await pg.transaction((tx) => install(tx, blueprint, migrations))) {
    // Without a checkpoint, the next start would have to replay the installation.
    await pg.exec('CHECKPOINT')
    await pg.refreshArrayTypes()
  }
  await pg.exec(`
    SET search_path = public, declared, sync, stored;
    -- PGlite gathers no statistics, so the planner would scan a large table as if it were empty.
    SET enable_seqscan = off;
    SET plan_cache_mode = force_generic_plan;
    ${ON_START}
    LISTEN rows; LISTEN changes;`)
  // As Electric's client reads them. A Date would lose microseconds, and give a date a time zone.
  pg.parsers[types.INT8] = BigInt
  for (const type of [types.DATE, types.TIMESTAMP, types.TIMESTAMPTZ]) pg.parsers[type] = String

  let cleaning = Promise.resolve()
  const heard = new Map<string, string[]>([
    ['rows', []],
    ['changes', []],
  ])
  pg.onNotification((channel, payload) => heard.get(channel)?.push(payload))

  return async (call, tellNow) => {
    await cleaning
    // Asked beforehand, so that a large load is read back first, and the clean-up follows that call.
    const isUntidy = needsCleanUp(pg)
    const answers = await run(pg, call, {
      onNotice({ message, detail }) {
        if (message === 'progress' && detail)
          tellNow?.({ type: 'notify', channel: 'progress', payloads: [detail] })
      },
    })
    // A transaction can resolve before its data is stored. Nobody hears of it until it is.
    await pg.syncToFs()
    if (isUntidy) {
      // The answer does not wait for it. If it fails, so does the next call.
      cleaning = cleanUp(pg)
      cleaning.catch(() => {})
    }
    const news = [...heard].filter(([, payloads]) => payloads.length > 0)
    return [
      ...news.map(
        ([channel, payloads]): Event => ({ type: 'notify', channel, payloads: payloads.splice(0) }),
      ),
      { type: 'reply', id: call.id, answers },
    ]
  }
}

async function run(
  pg: PGlite,
  { type, id, statements }: Call,
  options: QueryOptions,
): Promise<Output[]> {
  async function runAll(db: Pick<PGlite, 'query'>, all: Statement[]): Promise<unknown[]> {
    let rows: unknown[] = []
    for (const [sql, params] of all) rows = (await db.query(sql, params, options)).rows
    return rows
  }

  async function replay(tx: Transaction): Promise<unknown[]> {
    const { rows } = await tx.query<{ kept: string; local: string }>('SELECT * FROM sync.lift()')
    for (const { kept, local } of rows) {
      await runAll(tx, [['SELECT sync.put_back($1)', [kept]], ['SAVEPOINT prediction']])
      // SQL that now fails predicts nothing. The write is still the server's to judge.
      await runAll(tx, fromText(local) as Statement[]).catch(() =>
        tx.exec('ROLLBACK TO prediction'),
      )
      await tx.exec('RELEASE prediction')
    }
    return []
  }

  if (type === 'replay') return [await answerOf(pg.transaction(replay))]
  if (type === 'scrub') return scrub(pg).then(() => [])
  if (type === 'together') return [await answerOf(pg.transaction((tx) => runAll(tx, statements)))]
  if (type === 'read') {
    const answers: Output[] = []
    for (const statement of statements) answers.push(await answerOf(runAll(pg, [statement])))
    return answers
  }

  const work = pg.transaction(async (tx) => {
    const claim = await tx.query(
      `INSERT INTO stored.receipts VALUES ($1) ON CONFLICT DO NOTHING
       RETURNING set_config('sync.transaction_id', id::text, true)`,
      [id],
    )
    if (claim.rows.length === 0) {
      const kept = await tx.query<{ rows: string | null }>(
        'SELECT rows FROM stored.receipts WHERE id = $1',
        [id],
      )
      return fromText(kept.rows[0]?.rows ?? '[]') as unknown[]
    }
    const rows = await runAll(tx, statements)
    if (rows.length > 0)
      await tx.query('UPDATE stored.receipts SET rows = $2 WHERE id = $1', [id, toText(rows)])
    return rows
  })
  return [await answerOf(work)]
}

function answerOf(work: Promise<unknown[]>): Promise<Output> {
  return work.then(
    (rows) => ({ rows }),
    (error: unknown) => {
      // Out of space, an I/O error or corruption is no fault of the statement.
      const isStorage =
        !(error instanceof Error) ||
        error instanceof DOMException ||
        error instanceof WebAssembly.RuntimeError
      if (isStorage || ('code' in error && /^(53|58|XX)/.test(String(error.code)))) throw error
      return { error: error.message }
    },
  )
}
