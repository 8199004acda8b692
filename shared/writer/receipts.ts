import { type Outcome, outcomeSchema } from '@write-patterns/model/wire'
import type { Database } from './transaction.ts'

export interface Receipt {
  outcome: Outcome
  /** Of the writes that it answers. Without one, it answers any. */
  digest: string | null
}

/** A table from before the column `digest` still works, but cannot tell one write from another. */
export const KEEPS_DIGESTS: string = `EXISTS (
  SELECT FROM pg_attribute WHERE attrelid = to_regclass('write_receipts') AND attname = 'digest')`

/**
 * Takes each key for this database transaction, and returns the receipts of those that were
 * taken before. A repeat that arrives while the first is still running waits here for its commit.
 */
export async function claimReceipts(
  db: Database,
  scope: string,
  digests: Map<string, string | null>,
  presumed: Outcome,
  keepsDigests: boolean,
): Promise<Map<string, Receipt>> {
  const keys = [...digests.keys()]
  const columns = keepsDigests ? 'id, digest' : 'id'
  // Sorted, so that two requests with overlapping keys cannot deadlock.
  const claimed = await db.query<{ id: string }>(
    `INSERT INTO write_receipts (scope, outcome, ${columns})
     SELECT $1, $2, ${columns} FROM unnest($3::uuid[], $4::text[]) AS given (id, digest) ORDER BY id
     ON CONFLICT DO NOTHING RETURNING id`,
    [scope, presumed, keys, [...digests.values()]],
  )
  const fresh = new Set(claimed.rows.map(({ id }) => id))
  const repeated = keys.filter((key) => !fresh.has(key))
  if (repeated.length === 0) return new Map()

  const { rows } = await db.query<{ id: string; digest?: string; outcome: unknown; xmin: string }>(
    `SELECT ${columns}, outcome, xmin::text FROM write_receipts WHERE scope = $1 AND id = ANY($2)`,
    [scope, repeated],
  )
  return new Map(
    rows.map(({ id, digest = null, outcome, xmin }) => [
      id,
      { digest, outcome: inThisCluster(outcomeSchema.parse(outcome), Number(xmin)) },
    ]),
  )
}

/**
 * A txid later than its receipt's `xmin` is from another cluster, whose dump was restored here.
 * `xmin` is then that of the restore, which every later snapshot includes. Txids wrap at 32 bits.
 */
function inThisCluster(outcome: Outcome, xmin: number): Outcome {
  if (outcome.status === 'rejected' || outcome.txid === null) return outcome
  return ((outcome.txid - xmin) | 0) > 0 ? { ...outcome, txid: xmin } : outcome
}

/** Those of these keys whose transactions were accepted. */
export async function acceptedAmong(
  db: Database,
  scope: string,
  keys: string[],
): Promise<Set<string>> {
  if (keys.length === 0) return new Set()
  const { rows } = await db.query<{ id: string }>(
    `SELECT id FROM write_receipts WHERE scope = $1 AND id = ANY($2) AND outcome ->> 'status' = 'accepted'`,
    [scope, keys],
  )
  return new Set(rows.map(({ id }) => id))
}

/** Replaces the presumed outcome of claimed keys that turned out otherwise. */
export async function amendReceipts(
  db: Database,
  scope: string,
  outcomes: [key: string, outcome: Outcome][],
): Promise<void> {
  if (outcomes.length === 0) return
  await db.query(
    `UPDATE write_receipts SET outcome = amended.value FROM jsonb_each($2) AS amended
     WHERE scope = $1 AND id = amended.key::uuid`,
    [scope, Object.fromEntries(outcomes)],
  )
}
