import type { Client } from '@write-patterns/client/client'
import { webLocks } from '@write-patterns/client/state/locks'
import { idsOfWrites, isUnanswered } from '@write-patterns/model'
import { deleteDB } from 'idb'
import * as z from 'zod'
import { type Connected, connect } from '../tabs/connect.ts'
import type { Definition } from './database.ts'
import { clearTaken, loadTaken } from './taken.ts'

// Opening the database queues accepted writes again, so the status alone would count stored ones.
const UNANSWERED: string = `status = 'queued' AND txid IS NULL
  AND transaction_id NOT IN (SELECT id FROM stored.receipts WHERE answer IS NOT NULL)`
const LIST: string = `SELECT transaction_id AS id FROM stored.changes
  WHERE ${UNANSWERED} AND (table_name = '' OR NOT notes ? 'call')`
const listSchema = z.array(z.object({ id: z.string() }).transform(({ id }) => id))

const KEEP_ONLY_UNSENT: string = `DO $$
BEGIN
  DELETE FROM stored.changes WHERE NOT (${UNANSWERED});
  PERFORM sync.start_over(name), sync.rebase_all(name) FROM unnest(ARRAY(SELECT table_name FROM stored.shapes)) name;
  UPDATE stored.shapes SET ready = false, position = NULL, snapshot = NULL;
  DELETE FROM sync.trouble;
  UPDATE stored.receipts SET rows = NULL, answer = NULL;
END $$`

type User = Pick<Client, 'name'>
type Job = (db: Connected) => Promise<unknown>
type How = { keepUnsent: boolean }

/** The transaction id of each of a user's stored writes that has no answer. Throws if it cannot tell. */
export async function listUnsent(database: Definition, client: User): Promise<string[]> {
  const name = database.storageName(client)
  const taken = loadTaken(name).map(({ made }) => made)
  const onTheWay = idsOfWrites(taken.filter(isUnanswered))
  if (!(await exists(name))) return onTheWay
  const stored = listSchema.parse(await withoutSync(database, name, (db) => db.query(LIST)))
  return [...stored, ...onTheWay.filter((id) => !stored.includes(id))]
}
export const countUnsent = async (database: Definition, client: User): Promise<number> =>
  (await listUnsent(database, client)).length

/** Removes a user's rows from this device. It waits until every tab has closed their client. */
export async function forget(
  database: Definition,
  client: User,
  { keepUnsent }: How,
): Promise<void> {
  const name = database.storageName(client)
  if (!keepUnsent) clearTaken(name)
  if (!(await exists(name))) return
  if (!keepUnsent) return navigator.locks.request(name, () => deleteDB(name))
  await withoutSync(database, name, async (db) => {
    // While another tab leads, its stream could bring rows back.
    await db.leading
    await db.query(KEEP_ONLY_UNSENT)
    await db.scrub()
  })
}

/** Opens the database for one job, and neither sends nor reads. */
function withoutSync({ blueprint }: Definition, name: string, job: Job): Promise<unknown> {
  const done = new AbortController()
  return new Promise((resolve, reject) => {
    const onProblem = (message?: string): void => void (message && reject(new Error(message)))
    job(connect(name, blueprint, onProblem, done.signal)).then(resolve, reject)
  }).finally(() => done.abort())
}

async function exists(name: string): Promise<boolean> {
  // Without locks, pattern 4 has never run here.
  if (!(await webLocks())) return false
  const all = await indexedDB.databases?.()
  // Firefox 125 cannot list them. Opening one that is not there only makes an empty one.
  return all?.some((each) => each.name === name) ?? true
}
