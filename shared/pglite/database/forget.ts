import type { Client } from '@write-patterns/client/client'
import { webLocks } from '@write-patterns/client/state/locks'
import { countWrites } from '@write-patterns/model/transaction'
import { isUnanswered } from '@write-patterns/model/write'
import { deleteDB } from 'idb'
import * as z from 'zod'
import type { Blueprint } from '../install/mechanism.ts'
import { connect } from '../tabs/connect.ts'
import type { Remote } from '../tabs/protocol.ts'
import type { Definition } from './database.ts'
import { takenStorage } from './taken.ts'

const COUNT: string =
  "SELECT count(*)::int FROM stored.changes WHERE status = 'queued' AND (table_name = '' OR NOT notes ? 'call') AND transaction_id <> ALL ($1)"
const countSchema = z.tuple([z.object({ count: z.number() })])

const KEEP_ONLY_UNSENT: string = `DO $$
DECLARE
  answered stored.changes[];
BEGIN
  WITH gone AS (DELETE FROM stored.changes c WHERE status <> 'queued' RETURNING c)
  SELECT array_agg(c) INTO answered FROM gone;
  PERFORM sync.reshow(answered);
  PERFORM sync.start_over(name) FROM unnest(ARRAY(SELECT table_name FROM stored.shapes)) name;
  UPDATE stored.shapes SET ready = false, position = NULL, snapshot = NULL;
  DELETE FROM sync.trouble;
  UPDATE stored.receipts SET rows = NULL, answer = NULL;
END $$`

/** How many of a user's stored writes the server has not answered. Throws if it cannot tell. */
export async function countUnsent(
  database: Definition,
  client: Pick<Client, 'name'>,
): Promise<number> {
  const name = database.storageName(client)
  const taken = takenStorage(name)
    .load()
    .filter(({ made }) => isUnanswered(made))
  const onTheWay = countWrites(taken.map(({ made }) => made))
  if (!(await exists(name))) return onTheWay
  const rows = await withoutSync(name, database.blueprint, (db) =>
    db.query(COUNT, [taken.map(({ made }) => made.id)]),
  )
  return countSchema.parse(rows)[0].count + onTheWay
}

/** Removes a user's rows from this device. It waits until every tab has closed their client. */
export async function forget(
  database: Definition,
  client: Pick<Client, 'name'>,
  { keepUnsent }: { keepUnsent: boolean },
): Promise<void> {
  const name = database.storageName(client)
  if (!keepUnsent) takenStorage(name).clear()
  if (!(await exists(name))) return
  if (!keepUnsent) return navigator.locks.request(name, () => deleteDB(name))

  await withoutSync(name, database.blueprint, async (db, leading) => {
    // While another tab leads, its stream could bring rows back.
    await leading
    await db.query(KEEP_ONLY_UNSENT)
    await db.scrub()
  })
}

/** Opens the database for one job, and neither sends nor reads. */
function withoutSync<T>(
  name: string,
  blueprint: Blueprint,
  job: (db: Remote, leading: Promise<unknown>) => Promise<T>,
): Promise<T> {
  const done = new AbortController()
  return new Promise<T>((resolve, reject) => {
    let lead = (): void => {}
    const leading = new Promise<void>((begin) => {
      lead = begin
    })
    const onProblem = (message?: string): void => void (message && reject(new Error(message)))
    job(connect(name, blueprint, { lead, onProblem, closed: done.signal }), leading).then(
      resolve,
      reject,
    )
  }).finally(() => done.abort())
}

async function exists(name: string): Promise<boolean> {
  // Without locks, pattern 4 has never run here.
  if (!(await webLocks())) return false
  const all = await indexedDB.databases?.()
  // Firefox 125 cannot list them. Opening one that is not there only makes an empty one.
  return all?.some((each) => each.name === name) ?? true
}
