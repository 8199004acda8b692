import type { Client } from '@write-patterns/client/client'
import { webLocks } from '@write-patterns/client/state/locks'
import { idsOfWrites, isUnanswered } from '@write-patterns/model'
import { deleteDB } from 'idb'
import * as z from 'zod'
import type { Blueprint } from '../install/mechanism.ts'
import { connect } from '../tabs/connect.ts'
import type { Remote } from '../tabs/protocol.ts'
import type { Definition } from './database.ts'
import { takenStorage } from './taken.ts'

// Opening the database queues accepted writes again, so the status alone would count stored ones.
const UNANSWERED: string = `status = 'queued' AND txid IS NULL
  AND transaction_id NOT IN (SELECT id FROM stored.receipts WHERE answer IS NOT NULL)`
const LIST: string = `SELECT transaction_id AS id FROM stored.changes
  WHERE ${UNANSWERED} AND (table_name = '' OR NOT notes ? 'call')`
const listSchema = z.array(z.object({ id: z.string() }).transform(({ id }) => id))

const KEEP_ONLY_UNSENT: string = `DO $$
DECLARE
  answered stored.changes[];
BEGIN
  WITH gone AS (DELETE FROM stored.changes c WHERE NOT (${UNANSWERED}) RETURNING c)
  SELECT array_agg(c) INTO answered FROM gone;
  PERFORM sync.reshow(answered);
  PERFORM sync.start_over(name) FROM unnest(ARRAY(SELECT table_name FROM stored.shapes)) name;
  UPDATE stored.shapes SET ready = false, position = NULL, snapshot = NULL;
  DELETE FROM sync.trouble;
  UPDATE stored.receipts SET rows = NULL, answer = NULL;
END $$`

/** The transaction id of each of a user's stored writes that has no answer. Throws if it cannot tell. */
export async function listUnsent(
  database: Definition,
  client: Pick<Client, 'name'>,
): Promise<string[]> {
  const name = database.storageName(client)
  const taken = takenStorage(name).load()
  const onTheWay = idsOfWrites(taken.map(({ made }) => made).filter(isUnanswered))
  if (!(await exists(name))) return onTheWay
  const stored = listSchema.parse(
    await withoutSync(name, database.blueprint, (db) => db.query(LIST)),
  )
  return [...stored, ...onTheWay.filter((id) => !stored.includes(id))]
}
export const countUnsent = async (...given: Parameters<typeof listUnsent>): Promise<number> =>
  (await listUnsent(...given)).length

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
