import { type Outcome, outcomeSchema } from '@write-patterns/model/wire'
import type { Database } from './transaction.ts'

/**
 * Takes each key for this database transaction, and returns the first outcome of those that were
 * taken before. A repeat that arrives while the first is still running waits here for its commit.
 */
export async function claimReceipts(
  db: Database,
  scope: string,
  keys: string[],
  presumed: Outcome,
): Promise<Map<string, Outcome>> {
  // Sorted, so that two requests with overlapping keys cannot deadlock.
  const claimed = await db.query<{ id: string }>(
    `INSERT INTO write_receipts (scope, id, outcome)
     SELECT $1, id, $3 FROM unnest($2::uuid[]) AS id ORDER BY id
     ON CONFLICT DO NOTHING RETURNING id`,
    [scope, keys, presumed],
  )
  const fresh = new Set(claimed.rows.map(({ id }) => id))
  const repeated = keys.filter((key) => !fresh.has(key))
  if (repeated.length === 0) return new Map()

  const { rows } = await db.query<{ id: string; outcome: unknown }>(
    'SELECT id, outcome FROM write_receipts WHERE scope = $1 AND id = ANY($2)',
    [scope, repeated],
  )
  return new Map(rows.map(({ id, outcome }) => [id, outcomeSchema.parse(outcome)]))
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
