import type pg from 'pg'
import { asRejected, isTransient, Rejected, TryAgain } from './errors.ts'
import type { Format, UncheckedWrite } from './formats.ts'

export type Database = Pick<pg.ClientBase, 'query'>

/** The id of the open transaction, as Electric's messages will carry it: 32 bits, no epoch. */
export async function txid(db: Database): Promise<number> {
  const { rows } = await db.query<{ id: string }>('SELECT pg_current_xact_id()::xid::text AS id')
  return Number(rows[0]?.id)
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
    return await inTransaction(pool, async (db) => {
      for (const write of all) await handle(db, write)
      return txid(db)
    })
  } catch (error) {
    throw asRejected(error) ?? error
  }
}

export async function inTransaction<T>(
  pool: pg.Pool,
  work: (db: Database) => Promise<T>,
): Promise<T> {
  const db = await pool.connect().catch((error: unknown) => {
    throw new TryAgain(error)
  })
  let lost = false
  // Without a listener, a connection that drops between statements would end the process.
  const onLost = (): void => {
    lost = true
  }
  db.on('error', onLost)

  try {
    // Receipts need to see what a repeat has just committed. And a request must give its
    // connection back before its client, who waits 15 s, sends the next one.
    await db.query("BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '10s'")
    const result = await work(db)
    await db.query('COMMIT')
    return result
  } catch (error) {
    await db.query('ROLLBACK').catch(onLost)
    throw lost || isTransient(error) ? new TryAgain(error) : error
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
