import { type PGlite, type QueryOptions, type Transaction, types } from '@electric-sql/pglite'
import { cached } from '@write-patterns/client/state/lazy'
import { install, ON_START } from '../install/install.ts'
import type { Blueprint } from '../install/mechanism.ts'
import { fromText, type Statement, sql, toText } from '../sql.ts'
import type { Call, Event, Methods, Output } from '../tabs/protocol.ts'
import { checkpoint, cleanUp, needsCleanUp, scrub } from './clean-up.ts'

/** Runs calls, one at a time. Throws only when the storage itself has failed. */
type Engine = (call: Call) => Promise<Output>
type Tell = (event: Event) => void

export async function startEngine(pg: PGlite, blueprint: Blueprint, tell: Tell): Promise<Engine> {
  await pg.exec("SET TIME ZONE 'UTC'")
  if (await pg.transaction((tx) => install(tx, blueprint))) {
    // Without a checkpoint, the next start would have to replay the installation.
    await checkpoint(pg)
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

  const methods = methodsOn(pg, tell)
  const heard = new Map<string, string[]>()
  pg.onNotification((channel, payload) => cached(heard, channel, () => []).push(payload))
  let last: Promise<unknown> = Promise.resolve()

  async function run({ method, args }: Call): Promise<Output> {
    const output = await outputOf(Reflect.apply(methods[method], methods, args))
    // A transaction can resolve before its data is stored. Nobody hears of it until it is.
    await pg.syncToFs()
    for (const [channel, payloads] of heard) tell({ type: 'notify', channel, payloads })
    heard.clear()
    return output
  }

  return (call) => {
    // Asked beforehand, so that a large load is read back first, and the clean-up follows that call.
    const isUntidy = last.then(() => needsCleanUp(pg))
    const output = isUntidy.then(() => run(call))
    // The answer does not wait for it. If it fails, so does the next call.
    last = output.then(async () => (await isUntidy) && cleanUp(pg))
    last.catch(() => {})
    return output
  }
}

function methodsOn(pg: PGlite, tell: Tell): Methods {
  const onNotice: QueryOptions['onNotice'] = ({ message: channel, detail }) => {
    if (channel === 'progress' && detail) tell({ type: 'notify', channel, payloads: [detail] })
  }

  async function runAll<Row>(db: PGlite | Transaction, all: Statement[]): Promise<Row[]> {
    let rows: Row[] = []
    for (const [text, params] of all) rows = (await db.query<Row>(text, params, { onNotice })).rows
    return rows
  }

  async function once(tx: Transaction, id: string, statements: Statement[]): Promise<unknown[]> {
    // Only a repeat finds rows in its receipt.
    const claim = sql`INSERT INTO stored.receipts AS r VALUES (${id})
      ON CONFLICT (id) DO UPDATE SET rows = coalesce(r.rows, '[]')
      RETURNING rows, set_config('sync.transaction_id', id::text, true)`
    const [receipt] = await runAll<{ rows: string | null }>(tx, [claim])
    if (receipt?.rows) return fromText(receipt.rows) as unknown[]
    const rows = await runAll(tx, statements)
    if (rows.length > 0)
      await tx.sql`UPDATE stored.receipts SET rows = ${toText(rows)} WHERE id = ${id}`
    return rows
  }

  async function replay(tx: Transaction): Promise<unknown[]> {
    const { rows } = await tx.sql<{ kept: string; local: string }>`SELECT * FROM sync.lift()`
    for (const { kept, local } of rows) {
      await tx.sql`SELECT sync.put_back(${kept}::text::stored.changes[])`
      await tx.exec('SAVEPOINT prediction')
      // SQL that now fails predicts nothing. The write is still the server's to judge.
      const predicting = runAll(tx, fromText(local) as Statement[])
      await predicting.catch(() => tx.exec('ROLLBACK TO prediction'))
      await tx.exec('RELEASE prediction')
    }
    return []
  }

  return {
    query: (...statement) => runAll(pg, [statement]),
    read: (statements) => Promise.all(statements.map((each) => outputOf(runAll(pg, [each])))),
    together: (statements) => pg.transaction((tx) => runAll(tx, statements)),
    transact: (id, statements) => pg.transaction((tx) => once(tx, id, statements)),
    replay: () => pg.transaction(replay),
    scrub: () => scrub(pg).then(() => []),
  }
}

async function outputOf(work: Promise<unknown[]>): Promise<Output> {
  try {
    return { rows: await work }
  } catch (error) {
    // Out of space, an I/O error or corruption is no fault of the statement.
    const isCrash = error instanceof DOMException || error instanceof WebAssembly.RuntimeError
    if (isCrash || !(error instanceof Error)) throw error
    if ('code' in error && /^(53|58|XX)/.test(String(error.code))) throw error
    return { error: error.message }
  }
}
