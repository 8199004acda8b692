import { createHash, randomBytes } from 'node:crypto'
import { type ApiSchema, apiSchemaSchema } from '@write-patterns/model/schema'
import { install, NEWER, ON_START, Unreadable } from '@write-patterns/pglite/install/install'
import { blueprintOf } from '@write-patterns/pglite/install/mechanism'
import type { Host, Statement } from '@write-patterns/pglite/sql'
import { mechanism } from '@write-patterns/through-the-db/mechanism'
import pg from 'pg'
import * as z from 'zod'
import { forClients, ROLE } from './clients.ts'
import { lockViews } from './lock-views.ts'
import { canFollow, createTables } from './tables.ts'
import { KEEP_TURN, LET_GO, TAKE_TURN } from './turn.ts'

/** Of the table `stored.replica`. The rest is in pattern 4's own format. */
const FORMAT: number = 1

/** Sending takes turns away from writers, so a burst of writes is left to share one request. */
const GATHER_MS: number = 50

/** Behind a busy app each turn is a long wait, so sync does the work that it has ready, for this long. */
const TURN_MS: number = 50

const homeSchema = z.object({
  api: z.string(),
  room: z.string(),
  password: z.string(),
  schema: apiSchemaSchema,
})
/** Whose data this is, and the tables as they were last learnt. */
export type Home = z.infer<typeof homeSchema>

type Place = Pick<Home, 'api' | 'room'>
/** Stores rows, in the transaction that changes the tables. */
type Fill = (db: Host) => Promise<void>

export interface Database extends Host {
  /** Undefined until the tables have been learnt. */
  home(): Promise<Home | undefined>
  /** Makes the database fit the schema, or else changes nothing. */
  adopt(place: Place, schema: ApiSchema, fill?: Fill): Promise<Home>
  /** For a statement that changes no row and nothing in the outbox, and so need not wait for writers. */
  outOfTurn(sql: string): Promise<unknown[]>
  /** The same host, for work that must not run once `signal` has aborted, even if it is waiting. */
  until(signal: AbortSignal): Host
  /** Hears what `sync.tell_progress` says. */
  onProgress(listener: (news: string) => void): void
  /** Aborts when the connection is lost. */
  lost: AbortSignal
  close(): Promise<void>
}

/** Pattern 4's host, on one connection as the owner. */
export async function openDatabase(
  url: string,
  onRefused: (error: Error) => void,
): Promise<Database> {
  const lost = new AbortController()
  const client = new pg.Client(url).on('error', (error) => lost.abort(error))
  await client.connect()
  // What a crash takes of this connection's work is sent or fetched again.
  await client.query(
    'SET synchronous_commit = off; SET enable_seqscan = off; SET plan_cache_mode = force_generic_plan; SET jit = off; LISTEN changes',
  )
  let queue: Promise<unknown> = Promise.resolve()
  let turnsWanted = 0
  let turnBegan: number | undefined

  function inTransaction<T>(opening: string, work: () => Promise<T>): Promise<T> {
    const result = queue.then(async () => {
      try {
        await client.query(`BEGIN; ${opening}; SELECT ${LET_GO}`)
        const value = await work()
        await client.query('COMMIT')
        return value
      } catch (error) {
        await client.query('ROLLBACK').catch(() => {})
        throw error
      }
    })
    queue = result.catch(() => {})
    return result
  }

  async function home(): Promise<Home | undefined> {
    if ((await client.query("SELECT WHERE to_regclass('stored.replica') IS NULL")).rowCount)
      return undefined
    const [row] = (await client.query('TABLE stored.replica')).rows
    if (row.format > FORMAT) throw new Unreadable(NEWER)
    return homeSchema.parse(row)
  }

  async function adopt({ api, room }: Place, schema: ApiSchema, fill?: Fill): Promise<Home> {
    const before = await home()
    const password = before?.password ?? randomBytes(16).toString('hex')
    const tables = schema.tables.filter(canFollow)

    await install(
      { exec: (sql) => client.query(sql), query: (sql, params) => client.query(sql, params) },
      blueprintOf(createTables(tables), mechanism),
    )
    if (!before) await client.query(FIRST_START)
    await installOnce(forClients(tables))
    await fill?.(hostOf(lost.signal, (work) => work()))
    await client.query(
      `${ON_START} ALTER ROLE ${ROLE} PASSWORD ${pg.escapeLiteral(password)}; DELETE FROM stored.replica`,
    )
    await client.query('INSERT INTO stored.replica VALUES ($1, $2, $3, $4, $5)', [
      FORMAT,
      api,
      room,
      password,
      schema,
    ])
    return { api, room, password, schema }
  }

  /** A start that changes nothing then locks nothing. The note goes when `install` drops the schema. */
  async function installOnce(sql: string): Promise<void> {
    const hash = createHash('sha256').update(sql).digest('hex')
    const noted = "SELECT WHERE obj_description('sync'::regnamespace, 'pg_namespace') = $1"
    if ((await client.query(noted, [hash])).rowCount) return
    await client.query(`${sql} COMMENT ON SCHEMA sync IS '${hash}'`)
  }

  async function inTurn(work: () => Promise<unknown[]>): Promise<unknown[]> {
    async function workAndKeep(): Promise<unknown[]> {
      turnBegan ??= performance.now()
      const rows = await work()
      if (turnsWanted > 1 && performance.now() - turnBegan < TURN_MS)
        await client.query(`SELECT ${KEEP_TURN}`)
      else turnBegan = undefined
      return rows
    }

    turnsWanted++
    try {
      return await inTransaction(`SELECT ${TAKE_TURN}`, workAndKeep)
    } catch (error) {
      if (error instanceof pg.DatabaseError && !lost.signal.aborted) onRefused(error)
      throw error
    } finally {
      turnsWanted--
    }
  }

  function hostOf(signal: AbortSignal, within = inTurn): Host {
    const together = (statements: Statement[]): Promise<unknown[]> =>
      within(async () => {
        let rows: unknown[] = []
        for (const [sql, params] of statements) {
          signal.throwIfAborted()
          rows = (await client.query(sql, params)).rows
        }
        return rows
      })

    return {
      together,
      query: (...statement) => together([statement]),
      listen(channel, listener) {
        const payloads: string[] = []
        function hear(heard: pg.Notification): void {
          if (heard.channel !== channel || payloads.push(heard.payload ?? '') > 1) return
          setTimeout(() => listener(payloads.splice(0)), GATHER_MS)
        }
        client.on('notification', hear)
        signal.addEventListener('abort', () => client.off('notification', hear))
      },
    }
  }

  return {
    lost: lost.signal,
    close: () => client.end(),
    onProgress: (listener) =>
      client.on(
        'notice',
        ({ message, detail }) => message === 'progress' && detail && listener(detail),
      ),
    home: () => inTransaction('', home),
    outOfTurn: (sql) => inTransaction('', async () => (await client.query(sql)).rows),
    // It takes no turn: clients who wait for theirs hold locks on the views that it may replace.
    adopt: (...given) =>
      inTransaction(ADOPTING, () => adopt(...given)).catch((error) => {
        if (!isLocked(error)) throw error
        return inTransaction(ADOPTING, () => lockViews(client).then(() => adopt(...given)))
      }),
    ...hostOf(lost.signal),
    until: (signal) => hostOf(signal),
  }
}

const isLocked = (error: unknown): boolean =>
  error instanceof pg.DatabaseError && error.code === '55P03'

// Waiting behind a client's open transaction would hold up every reader too.
const ADOPTING: string = "SET LOCAL lock_timeout = '200ms'; SET LOCAL synchronous_commit = on"

const FIRST_START: string = `
  CREATE TABLE stored.replica (format int, api text, room text, password text, schema jsonb);
  CREATE TABLE stored.turn AS SELECT '0'::xid8 AS xid, NULL::uuid AS transaction_id;
  CREATE ROLE ${ROLE} LOGIN;
  ALTER ROLE ${ROLE} SET search_path = public, declared;
  REVOKE ALL ON DATABASE postgres, template1 FROM PUBLIC;
  GRANT CONNECT ON DATABASE postgres TO ${ROLE};`
