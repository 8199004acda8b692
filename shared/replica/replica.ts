import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import type { Connection } from '@write-patterns/client/http/connection'
import { withdraw } from '@write-patterns/client/send/withdraw'
import type { ApiSchema } from '@write-patterns/model/schema'
import { FORGET_RECEIPTS, Unreadable } from '@write-patterns/pglite/install/install'
import { outboxIn, replicate } from '@write-patterns/pglite/sync/replicate'
import * as z from 'zod'
import { ROLE } from './clients.ts'
import { type Database, type Home, openDatabase } from './database.ts'
import { fetchNewColumns, type NewColumns } from './new-columns.ts'
import { createProgress } from './progress.ts'
import { type Refused, watchStalls } from './stalls.ts'
import { canFollow, namesIn } from './tables.ts'
import { createReport, type Report } from './troubles.ts'
import { connectTo, explain, fetchSchema, isAway, type Upstream } from './upstream.ts'

export interface ReplicaOptions extends Upstream {
  /** Of an empty Postgres, or one that has been this replica, as its owner. */
  postgresUrl: string
  say(line: string): void
  /** Called once, with the URL for clients. */
  onReady(url: string): void
  until: AbortSignal
}

/** Something that only the person can put right. */
export class Refusal extends Error {}

const SCHEMA_EVERY_MS: number = 2000
const FORGET_EVERY_MS: number = 3_600_000
const askedSchema = z.array(z.object({ id: z.string() }))

/** Runs until told to stop. If Postgres is restarted under it, it starts over. */
export async function runReplica(options: ReplicaOptions): Promise<void> {
  let isAnnounced = false
  function onReady(url: string): void {
    if (!isAnnounced) options.onReady(url)
    isAnnounced = true
  }

  const { postgresUrl, until } = options
  const report = createReport(options.say)
  const ended = new AbortController()
  let refused: Refused | undefined
  function onRefused(error: Error): void {
    refused = { error, at: performance.now() }
  }
  const watching = watchStalls(
    postgresUrl,
    () => refused,
    (lines) => report('postgres', lines),
    ended.signal,
  )

  async function runOnce(db: Database): Promise<void> {
    // Sync may be waiting for a client that never commits.
    until.addEventListener('abort', db.close)
    try {
      await run(db, { ...options, onReady }, report)
    } catch (error) {
      if (error instanceof Unreadable)
        throw new Refusal(`This replica cannot be opened. ${error.message}`)
      if (error instanceof Refusal) throw error
      if (!until.aborted) report('upstream', [`Starting over: ${(error as Error).message}`])
    } finally {
      until.removeEventListener('abort', db.close)
      await db.close()
    }
  }

  try {
    while (!until.aborted) {
      const db = await openDatabase(postgresUrl, onRefused).catch(() => undefined)
      if (db) await runOnce(db)
      if (!until.aborted) await sleep(1000)
    }
  } finally {
    ended.abort()
    await watching
  }
}

async function run(db: Database, options: ReplicaOptions, report: Report): Promise<void> {
  const { say, until } = options
  const progress = createProgress(db, say)
  let home = await firstHome(db, options)
  let connection: Connection | undefined
  let coming: NewColumns | undefined
  let forgotAt = performance.now()

  async function follow(): Promise<void> {
    connection?.close()
    connection = progress.watch(connectTo(options, home.schema.caller))
    setMaxListeners(0, connection.closed)
    await replicate(db.until(connection.closed), connection)
  }

  /** Gives what stands in the way of following the upstream's tables. */
  async function learn(): Promise<string[]> {
    const schema = await fetchSchema(options)
    if (schema instanceof Error)
      return [`${explain(schema, options)} Reads work, and writes are kept.`]
    assertSameUser(home, schema)
    if (!isDeepStrictEqual(schema, coming?.schema)) {
      coming?.close()
      coming = fetchNewColumns(home.schema, schema, connectTo(options, schema.caller))
    }
    if (coming && !isDeepStrictEqual(schema, home.schema)) {
      const missing = coming.missing()
      if (missing.length > 0)
        return [`Fetching ${missing.join(', ')}, to show once the values have come.`]
      const [before, after] = [namesIn(home.schema.tables), namesIn(schema.tables)]
      const adopted = await db.adopt(options, schema, coming.store).catch((error: Error) => error)
      if (adopted instanceof Error) {
        return [
          `The tables have changed upstream, but stay as they were here for now: ${adopted.message}.`,
        ]
      }
      home = adopted
      coming.close()
      coming = undefined
      await follow()
      for (const name of after) if (!before.includes(name)) say(`New upstream: ${name}.`)
      for (const name of before)
        if (!after.includes(name))
          say(`Gone upstream: ${name}. Unsent writes to it are still sent.`)
    }
    const skipped = schema.tables.filter((table) => !canFollow(table))
    return skipped.map(({ name }) => `${name} is left out: its shape lacks a column of its key.`)
  }

  try {
    // Following waits for a turn, so a replica that can already answer says so first.
    const isReady = async (): Promise<boolean> => (await progress.check()).isReady
    if (!(await isReady())) await follow()
    while (!until.aborted && !(await isReady())) await sleep(20)
    options.onReady(
      Object.assign(new URL(options.postgresUrl), { username: ROLE, password: home.password }).href,
    )
    if (!connection) await follow()

    while (!until.aborted) {
      db.lost.throwIfAborted()
      for (const { id } of askedSchema.parse(
        await db.outOfTurn('DELETE FROM sync.to_withdraw RETURNING id'),
      )) {
        await withdraw(connectTo(options, home.schema.caller), outboxIn(db).record, { id })
      }
      report('upstream', [...(await learn()), ...(await progress.check()).troubles])
      if (performance.now() - forgotAt > FORGET_EVERY_MS) {
        forgotAt = performance.now()
        await db.outOfTurn(FORGET_RECEIPTS)
      }
      await sleep(SCHEMA_EVERY_MS, undefined, { signal: until })
    }
  } finally {
    connection?.close()
    coming?.close()
  }
}

/** With tables that it has learnt before, it needs no upstream. */
async function firstHome(db: Database, options: ReplicaOptions): Promise<Home> {
  const known = await db.home()
  if (known && (known.api !== options.api || known.room !== options.room)) {
    throw new Refusal(
      `This data is of ${known.api}, room ${known.room}: set DATA_DIR to another folder for another replica.`,
    )
  }

  for (let tries = 0; ; tries++) {
    const schema = await fetchSchema(options)
    if (known && !(schema instanceof Error)) assertSameUser(known, schema)
    if (known) return db.adopt(options, known.schema)
    if (!(schema instanceof Error)) return db.adopt(options, schema)
    if (!isAway(schema)) throw new Refusal(explain(schema, options))
    if (tries === 0)
      options.say(
        `${explain(schema, options)} A first start needs it, to learn the tables. Waiting…`,
      )
    await sleep(500, undefined, { signal: options.until })
  }
}

function assertSameUser({ schema }: Home, { caller }: ApiSchema): void {
  if (caller === schema.caller) return
  throw new Refusal(
    "This data is another user's: give their token, or set DATA_DIR to another folder.",
  )
}
