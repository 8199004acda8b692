import { setImmediate } from 'node:timers/promises'
import type { Outcome, Result } from '@write-patterns/model/wire'
import type pg from 'pg'
import * as z from 'zod'
import { applyWrites } from './apply.ts'
import { type CheckedWrite, checkWrite } from './check.ts'
import { digestOf } from './digest.ts'
import { Rejected } from './errors.ts'
import { explain } from './explain.ts'
import type { ParsedTransaction } from './formats.ts'
import { lockRows } from './lock-rows.ts'
import {
  acceptedAmong,
  amendReceipts,
  claimReceipts,
  KEEPS_DIGESTS,
  type Receipt,
} from './receipts.ts'
import { type Effects, silentTables } from './silent.ts'
import type { Table } from './table.ts'
import { type Database, inSavepoint, inTransaction } from './transaction.ts'
import { createTurns } from './turns.ts'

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
  /** Rejects whatever comes under this key from now on. If it is already used, gives that outcome. */
  withdraw(id: string, context: Context): Promise<Result>
}

type Accepted = Extract<Outcome, { status: 'accepted' }>

type Checked<Context> = CheckedWrite<Context>[] | Rejected

interface Fresh<Context> {
  key: string
  checked: Checked<Context>
  needs: string[]
}

const CHECKS_BETWEEN_PAUSES: number = 20

const keySchema = z.guid()
const NO_CHANGE: Outcome = { status: 'accepted', txid: null }
const BAD_KEY: Outcome = rejected(new Rejected('malformed', 'An idempotency key must be a UUID.'))
const USED_KEY: Outcome = rejected(
  new Rejected('refused', 'Its idempotency key was already used for a different change.'),
)
const WITHDRAWN: Outcome = rejected(
  new Rejected('refused', 'You withdrew it, and the server confirms that it was not stored.'),
)
const NEVER_ADDED: Rejected = new Rejected(
  'not_found',
  'It changes a row that you were adding, and that row was not stored.',
)

export function createWriter<Context>(options: WriterOptions<Context>): Writer<Context> {
  const { pool, tables, caller } = options
  // Half of the pool is left for everyone else.
  const inTurn = createTurns(caller ? Math.ceil((pool.options?.max ?? 10) / 2) : Infinity)
  let checks = 0

  function inTransactionOf<T>(
    scope: string,
    work: (db: Database, txid: number, keepsDigests: boolean) => Promise<T>,
  ): Promise<T> {
    return inTurn(scope, () => inTransaction(pool, KEEPS_DIGESTS, work))
  }

  async function check(
    { id, writes }: ParsedTransaction,
    context: Context,
  ): Promise<Checked<Context>> {
    if (writes instanceof Rejected) return writes
    if (writes.length === 0) return new Rejected('malformed', 'A transaction needs a write.')
    try {
      const checked: CheckedWrite<Context>[] = []
      for (const write of writes) {
        // A schema can be slow, and other requests must not wait for a thousand runs of it.
        if (++checks % CHECKS_BETWEEN_PAUSES === 0) await setImmediate()
        checked.push(await checkWrite(tables, write, id, context))
      }
      return checked
    } catch (error) {
      if (error instanceof Rejected) return error
      throw error
    }
  }

  async function apply(transactions: ParsedTransaction[], context: Context): Promise<Result[]> {
    const arrivals = transactions.map(({ id, writes, needs = [] }) => ({
      id,
      needs,
      key: id.toLowerCase(),
      writes,
      digest: digestOf(tables, writes),
    }))
    const byKey = new Map<string, Fresh<Context>>()
    const digests = new Map<string, string>()
    for (const { key, writes, needs, digest } of arrivals) {
      if (byKey.has(key) || !keySchema.safeParse(key).success) continue
      byKey.set(key, { key, needs, checked: await check({ id: key, writes }, context) })
      digests.set(key, digest)
    }

    const scope = caller?.(context) ?? ''
    // One commit for the whole request, receipts included: its transactions share a txid.
    const receipts = await inTransactionOf(scope, async (db, txid, keepsDigests) => {
      const accepted: Accepted = { status: 'accepted', txid }
      const earlier = await claimReceipts(db, scope, digests, accepted, keepsDigests)
      const fresh = [...byKey.values()].filter(({ key }) => !earlier.has(key))
      // The receipts of the fresh ones only presume an outcome.
      const needed = fresh
        .flatMap(({ needs }) => needs)
        .filter((key) => !byKey.has(key) || earlier.has(key))
      const stored = await acceptedAmong(db, scope, needed)
      const writes = fresh.flatMap(({ checked }) => (checked instanceof Rejected ? [] : checked))
      await lockRows(db, writes, context)
      const decided = await decide(db, fresh, stored, accepted, context)
      const amended = decided.filter(([, outcome]) => outcome !== accepted)
      await amendReceipts(db, scope, amended)

      const all = new Map(earlier)
      for (const [key, outcome] of decided)
        all.set(key, { outcome, digest: digests.get(key) ?? null })
      return all
    })
    return arrivals.map(({ id, key, digest }) => ({ id, ...answer(receipts.get(key), digest) }))
  }

  async function withdraw(id: string, context: Context): Promise<Result> {
    const key = id.toLowerCase()
    if (!keySchema.safeParse(key).success) return { id, ...BAD_KEY }

    const scope = caller?.(context) ?? ''
    const earlier = await inTransactionOf(scope, (db, _txid, keepsDigests) =>
      claimReceipts(db, scope, new Map([[key, null]]), WITHDRAWN, keepsDigests),
    )
    return { id, ...(earlier.get(key)?.outcome ?? WITHDRAWN) }
  }

  return { apply, withdraw }
}

function answer(receipt: Receipt | undefined, digest: string): Outcome {
  if (!receipt) return BAD_KEY
  return receipt.digest === null || receipt.digest === digest ? receipt.outcome : USED_KEY
}

/**
 * Tries all at once. After a rejection it goes on from one transaction, doubling for as long as all
 * is well, so only a transaction that fails alone is rejected. `stored` gains the key of each that is accepted.
 */
async function decide<Context>(
  db: Database,
  transactions: Fresh<Context>[],
  stored: Set<string>,
  accepted: Accepted,
  context: Context,
): Promise<[key: string, Outcome][]> {
  const decided: [string, Outcome][] = []
  let size = transactions.length

  while (decided.length < transactions.length) {
    const next: [key: string, Checked<Context>][] = []
    for (const { key, checked, needs } of transactions.slice(
      decided.length,
      decided.length + size,
    )) {
      const own = needs.every((need) => stored.has(need)) ? checked : NEVER_ADDED
      if (!(own instanceof Rejected)) stored.add(key)
      next.push([key, own])
    }
    const writes = next.flatMap(([, checked]) => (checked instanceof Rejected ? [] : checked))
    const result = await inSavepoint(db, () => applyWrites(db, writes, context))
    size = result instanceof Rejected ? 1 : size * 2
    if (result instanceof Rejected) for (const [key] of next) stored.delete(key)

    if (!(result instanceof Rejected)) {
      for (const [key, checked] of next) decided.push([key, outcomeOf(checked, result, accepted)])
    } else if (next[0] && next.length === 1) {
      const [key] = next[0]
      decided.push([key, rejected(await explain(db, result, writes, context))])
    }
  }
  return decided
}

function outcomeOf<Context>(
  checked: Checked<Context>,
  effects: Effects<Context>,
  accepted: Accepted,
): Outcome {
  if (checked instanceof Rejected) return rejected(checked)
  if (checked.every((write) => effects.get(write) === 'none')) return NO_CHANGE
  const silent = silentTables(checked, effects)
  return silent.length > 0 ? { ...accepted, silent } : accepted
}

function rejected(reason: Rejected): Outcome {
  return { status: 'rejected', error: reason.toJSON() }
}
