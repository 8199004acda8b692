import type pg from 'pg'
import { asRejected, asTryAgain, Rejected, TryAgain } from './errors.ts'
import type { Format, UncheckedWrite, Values } from './formats.ts'

export type Database = Pick<pg.ClientBase, 'query'>

const SELECT_TXID: string = 'SELECT pg_current_xact_id()::xid::text AS id'

// Receipts need to see what a repeat has just committed. And a request must give its
// connection back before its client, who waits 15 s, sends the next one.
const BEGIN: string = "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '10s'"

/** The id of the open transaction, as Electric's messages will carry it: 32 bits, no epoch. */
export async function txid(db: Database): Promise<number> {
  return Number((await lastRow(db, SELECT_TXID))?.id)
}

/** Runs any number of statements in one trip, and gives the last one's row. */
export async function lastRow(db: Database, sql: string): Promise<Values | undefined> {
  // For several statements, pg gives a list of results.
  return [await db.query<Values>(sql)].flat().at(-1)?.rows[0]
}

/** A read outside any transaction. Like a write, it throws `TryAgain` while the database is away. */
export async function readRows<Row extends pg.QueryResultRow>(
  pool: pg.Pool,
  sql: string,
  params: unknown[],
): Promise<Row[]> {
  const { rows } = await pool.query<Row>(sql, params).catch((error: unknown) => {
    throw asTryAgain(error) ?? new TryAgain(error)
  })
  return rows
}

/**
 * Parses `body`, hands each write to `handle` inside one transaction, and returns its txid.
 * There is no allow-list and no receipt at this level: both are up to `handle`.
 */
export async function transact(
  pool: pg.Pool,
  format: Format,
  body: unknown,
  handle: (db: Database, write: UncheckedWrite) => Promise<void>,
): Promise<number> {
  const all = format(body).flatMap(({ writes }) => {
    if (writes instanceof Rejected) throw writes
    return writes
  })
  try {
    // No query comes before `handle`, which could then not choose an isolation level.
    return await runTransaction(pool, BEGIN, async (db) => {
      for (const write of all) await handle(db, write)
      return txid(db)
    })
  } catch (error) {
    throw asRejected(error) ?? error
  }
}

/** The txid, and whether the SQL `condition` holds, come in the same trip as BEGIN. */
export async function inTransaction<T>(
  pool: pg.Pool,
  condition: string,
  work: (db: Database, txid: number, holds: boolean) => Promise<T>,
): Promise<T> {
  // Writes come row by row, so a constraint must wait for the rest, as it would within a statement.
  const opening = `${BEGIN}; SET CONSTRAINTS ALL DEFERRED; ${SELECT_TXID}, ${condition} AS holds`
  try {
    return await runTransaction(pool, opening, (db, row) =>
      work(db, Number(row?.id), row?.holds === true),
    )
  } catch (error) {
    // Someone else broke a deferred constraint just before COMMIT. A repeat finds which write it hits.
    throw asRejected(error) ? new TryAgain(error) : error
  }
}

async function runTransaction<T>(
  pool: pg.Pool,
  opening: string,
  work: (db: Database, opened: Values | undefined) => Promise<T>,
): Promise<T> {
  const db = await pool.connect().catch((error: unknown) => {
    throw asTryAgain(error) ?? new TryAgain(error)
  })
  let lost = false
  // Without a listener, a connection that drops between statements would end the process.
  const onLost = (): void => {
    lost = true
  }
  db.on('error', onLost)

  try {
    const result = await work(db, await lastRow(db, opening))
    await db.query('COMMIT')
    return result
  } catch (error) {
    await db.query('ROLLBACK').catch(onLost)
    throw lost ? new TryAgain(error) : (asTryAgain(error) ?? error)
  } finally {
    db.off('error', onLost)
    db.release(lost)
  }
}

/** Runs `work` all or nothing. A rejection is returned, and leaves the transaction usable. */
export async function inSavepoint<T>(db: Database, work: () => Promise<T>): Promise<T | Rejected> {
  await db.query('SAVEPOINT attempt')
  try {
    const result = await work()
    // A deferred constraint would otherwise fail at COMMIT, and take the whole request with it.
    // This also fails if a callback has hidden an SQL error, where COMMIT would silently roll back.
    await db.query(
      'SAVEPOINT probe; SET CONSTRAINTS ALL IMMEDIATE; ROLLBACK TO probe; RELEASE attempt',
    )
    return result
  } catch (error) {
    const rejected = asRejected(error)
    if (!rejected) throw error
    await db.query('ROLLBACK TO attempt; RELEASE attempt')
    return rejected
  }
}
