import { randomBytes } from 'node:crypto'
import { type ApiSchema, apiSchemaSchema } from '@write-patterns/model/schema'
import { install, NEWER, ON_START, Unreadable } from '@write-patterns/pglite/install/install'
import { blueprintOf } from '@write-patterns/pglite/install/mechanism'
import type { Host, Statement } from '@write-patterns/pglite/sync/host'
import { mechanism } from '@write-patterns/through-the-db/mechanism'
import pg from 'pg'
import * as z from 'zod'
import { forClients, ROLE } from './clients.ts'
import { canFollow, createTables } from './tables.ts'

/** Of the table `stored.replica`. The rest is in pattern 4's own format. */
const FORMAT: number = 1

/** Sending takes turns away from writers, so a burst of writes is left to share one request. */
const GATHER_MS: number = 50

const homeSchema = z.object({
  api: z.string(),
  room: z.string(),
  password: z.string(),
  schema: apiSchemaSchema,
})
/** Whose data this is, and the tables as they were last learnt. */
export type Home = z.infer<typeof homeSchema>

export interface Database extends Host {
  /** Undefined until the tables have been learnt. */
  home(): Promise<Home | undefined>
  /** Makes the database fit the schema, or else changes nothing. */
  adopt(place: Pick<Home, 'api' | 'room'>, schema: ApiSchema): Promise<Home>
  /** The same host, for work that must not run once `signal` has aborted, even if it is waiting. */
  until(signal: AbortSignal): Host
  /** Aborts when the connection is lost. */
  lost: AbortSignal
  close(): Promise<void>
}

/** Pattern 4's host, on one connection as the owner. */
export async function openDatabase(url: string): Promise<Database> {
  const lost = new AbortController()
  const client = new pg.Client(url).on('error', (error) => lost.abort(error))
  await client.connect()
  // What a crash takes of this connection's work is sent or fetched again.
  await client.query(
    'SET synchronous_commit = off; SET enable_seqscan = off; SET plan_cache_mode = force_generic_plan; SET jit = off; LISTEN changes',
  )
  let queue: Promise<unknown> = Promise.resolve()

  function inTransaction<T>(opening: string, work: () => Promise<T>): Promise<T> {
    const result = queue.then(async () => {
      try {
        await client.query(`BEGIN; ${opening}`)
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

  async function adopt(
    { api, room }: Pick<Home, 'api' | 'room'>,
    schema: ApiSchema,
  ): Promise<Home> {
    const before = await home()
    const password = before?.password ?? randomBytes(16).toString('hex')
    const tables = schema.tables.filter(canFollow)
    if (before) await client.query(TAKE_TURN)

    await install(
      { exec: (sql) => client.query(sql), query: (sql, params) => client.query(sql, params) },
      blueprintOf(createTables(tables), mechanism),
    )
    if (!before) await client.query(FIRST_START)
    await client.query(
      `${forClients(tables)} ${ON_START} ALTER ROLE ${ROLE} PASSWORD ${pg.escapeLiteral(password)}; DELETE FROM stored.replica`,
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

  function hostUntil(signal: AbortSignal): Host {
    const together = (statements: Statement[]): Promise<unknown[]> =>
      inTransaction(TAKE_TURN, async () => {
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
    home: () => inTransaction('', home),
    // Waiting behind a client's open transaction would hold up every reader too.
    adopt: (place, schema) =>
      inTransaction("SET LOCAL lock_timeout = '200ms'; SET LOCAL synchronous_commit = on", () =>
        adopt(place, schema),
      ),
    ...hostUntil(lost.signal),
    until: hostUntil,
  }
}

const TAKE_TURN: string = 'UPDATE stored.turn SET xid = xid'

const FIRST_START: string = `
  CREATE TABLE stored.replica (format int, api text, room text, password text, schema jsonb);
  CREATE TABLE stored.turn AS SELECT '0'::xid8 AS xid, NULL::uuid AS transaction_id;
  CREATE ROLE ${ROLE} LOGIN;
  ALTER ROLE ${ROLE} SET search_path = public, declared;
  REVOKE ALL ON DATABASE postgres, template1 FROM PUBLIC;
  GRANT CONNECT ON DATABASE postgres TO ${ROLE};`
