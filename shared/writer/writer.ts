import type { Outcome, Result } from '@write-patterns/model/wire'
import type pg from 'pg'
import * as z from 'zod'
import { applyWrites } from './apply.ts'
import { type CheckedWrite, checkWrite } from './check.ts'
import { Rejected } from './errors.ts'
import type { ParsedTransaction } from './formats.ts'
import { amendReceipts, claimReceipts } from './receipts.ts'
import type { Table } from './table.ts'
import { type Database, inSavepoint, inTransaction, txid } from './transaction.ts'

export interface WriterOptions<Context> {
  pool: pg.Pool
  tables: Table<Context>[]
  /** Who is asking, such as a user id. A key repeated by anyone else is a different key. */
  caller?(context: Context): string
}

export interface Writer<Context> {
  /**
   * Applies transactions in order, each once and all or nothing, and gives a result for each.
   * Throws `TryAgain` when the database cannot decide.
   */
  apply(transactions: ParsedTransaction[], context: Context): Promise<Result[]>
}

type Checked<Context> = CheckedWrite<Context>[] | Rejected

const keySchema = z.guid()
const BAD_KEY: Outcome = rejected(new Rejected('malformed', 'An idempotency key must be a UUID.'))

export function createWriter<Context>(options: WriterOptions<Context>): Writer<Context> {
  const { pool, tables, caller } = options

  async function check(
    { id, writes }: ParsedTransaction,
    context: Context,
  ): Promise<Checked<Context>> {
    if (writes instanceof Rejected) return writes
    if (writes.length === 0) return new Rejected('malformed', 'A transaction needs a write.')
    try {
      const checked: CheckedWrite<Context>[] = []
      for (const write of writes) checked.push(await checkWrite(tables, write, id, context))
      return checked
    } catch (error) {
      if (error instanceof Rejected) return error
      throw error
    }
  }

  async function apply(transactions: ParsedTransaction[], context: Context): Promise<Result[]> {
    const checked = new Map<string, Checked<Context>>()
    for (const { id, writes } of transactions) {
      const key = id.toLowerCase()
      if (checked.has(key) || !keySchema.safeParse(key).success) continue
      checked.set(key, await check({ id: key, writes }, context))
    }

    // One commit for the whole request, receipts included: its transactions share a txid.
    const outcomes = await inTransaction(pool, async (db) => {
      const scope = caller?.(context) ?? ''
      const accepted: Outcome = { status: 'accepted', txid: await txid(db) }
      const earlier = await claimReceipts(db, scope, [...checked.keys()], accepted)
      const fresh = [...checked].filter(([key]) => !earlier.has(key))
      const decided = await decide(db, fresh, accepted, context)
      await amendReceipts(
        db,
        scope,
        decided.filter(([, outcome]) => outcome !== accepted),
      )
      return new Map([...earlier, ...decided])
    })
    return transactions.map(({ id }) => ({ id, ...(outcomes.get(id.toLowerCase()) ?? BAD_KEY) }))
  }

  return { apply }
}

/**
 * Tries the transactions together, which is fast. Only one that fails alone is rejected, so after a
 * failure they go one at a time, and then in groups that double for as long as all is well.
 */
async function decide<Context>(
  db: Database,
  transactions: [key: string, Checked<Context>][],
  accepted: Outcome,
  context: Context,
): Promise<[key: string, Outcome][]> {
  const decided: [string, Outcome][] = []
  let size = transactions.length

  while (decided.length < transactions.length) {
    const group = transactions.slice(decided.length, decided.length + size)
    const writes = group.flatMap(([, checked]) => (checked instanceof Rejected ? [] : checked))
    const changed = await inSavepoint(db, () => applyWrites(db, writes, context))
    size = changed instanceof Rejected ? 1 : size * 2
    if (changed instanceof Rejected && group.length > 1) continue

    for (const [key, checked] of group) {
      if (checked instanceof Rejected) decided.push([key, rejected(checked)])
      else if (changed instanceof Rejected) decided.push([key, rejected(changed)])
      else decided.push([key, changed.has(key) ? accepted : { status: 'accepted', txid: null }])
    }
  }
  return decided
}

function rejected(reason: Rejected): Outcome {
  return { status: 'rejected', error: reason.toJSON() }
}
