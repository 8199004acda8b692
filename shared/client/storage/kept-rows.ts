import { deleteDB, type IDBPDatabase, openDB } from 'idb'
import * as z from 'zod'
import { type Client, perClient } from '../client.ts'
import type { Batch } from '../read/batch.ts'
import { followShape } from '../read/follow.ts'
import { isAfter } from '../read/shape-reply.ts'
import type { Position } from '../read/stream.ts'
import { MOST_REMEMBERED } from '../read/synced.ts'
import { lazy } from '../state/lazy.ts'
import { createStore, type Store } from '../state/store.ts'

/** IndexedDB's version of the database. An older release cannot open a later one, and leaves it alone. */
const FORMAT: number = 1
/** Each batch is a record, so a change costs little. This many are then folded into one. */
const MOST_RECORDS: number = 200
const UNKEPT: string =
  'Storage is full, blocked or damaged, so these rows need the network to load.'

type Kept = Batch & Position
const keptSchema = z.looseObject({
  handle: z.string(),
  offset: z.string(),
  rows: z.custom((rows) => typeof rows === 'object' && rows !== null),
  txids: z.array(z.number()),
})

const nameOf = (client: string): string => `${client}:rows`
export const forgetRows = (client: string): Promise<void> =>
  Promise.resolve(nameOf(client))
    .then(deleteDB)
    .catch(() => {})

/** If the client asks for it, keeps each table's rows, position and txids. Gives a sentence while it cannot. */
export const keepRows: (client: Client) => Store<string | undefined> = perClient((client) => {
  const [problem, onProblem] = createStore<string | undefined>(undefined)
  const fail = (): undefined => void (client.closed.aborted || onProblem(UNKEPT))
  const database = lazy(async () => {
    const db: IDBPDatabase = await openDB(nameOf(client.name), FORMAT, {
      upgrade: (fresh) => void fresh.createObjectStore('batches'),
      blocking: () => db.close(),
    })
    client.closed.addEventListener('abort', () => db.close())
    return db
  })

  const read: typeof followShape = (table, follower, connection) => {
    const log = logOf(database, JSON.stringify([table.name, table.url, table.key, client.params()]))
    const started = log
      .load()
      .catch(fail)
      .then((kept) => {
        let from: Position = { handle: kept?.handle, offset: kept?.offset }
        if (kept) follower.apply(kept, from)
        // Stored first: a write leaves the outbox once this is applied, and a reload must then find its row.
        async function apply(batch: Batch, reached: Position): Promise<void> {
          if (!client.closed.aborted) await log.append(from, { ...batch, ...reached }).catch(fail)
          from = reached
          follower.apply(batch, reached)
        }
        return followShape(table, { ...follower, from: kept && from, apply }, connection)
      })
    return () => started.then((catchUp) => catchUp())
  }
  if (client.options.keepRows) client.readBy(read)
  return problem
})

/** One shape's batches, from its snapshot on. Any tab may add the next, so none has to lead. */
function logOf(
  database: () => Promise<IDBPDatabase>,
  shape: string,
): { load(): Promise<Kept | undefined>; append(from: Position, next: Kept): Promise<void> } {
  const all = (): IDBKeyRange => IDBKeyRange.bound([shape, 0], [shape, Infinity])

  async function append(from: Position, next: Kept): Promise<void> {
    const { store, done } = (await database()).transaction('batches', 'readwrite')
    async function change(): Promise<unknown> {
      const last = await store.openKeyCursor(all(), 'prev')
      const [, count = 0, handle, offset] = (last?.key ?? []) as [
        string?,
        number?,
        string?,
        string?,
      ]
      const put = (at: number, kept: Kept): Promise<unknown> =>
        store.put(kept, [shape, at, `${next.handle}`, `${next.offset}`])
      if (
        handle === next.handle &&
        !isAfter(next.offset, offset) &&
        !(next.snapshot && offset === next.offset)
      )
        return
      if (next.snapshot) return Promise.all([store.delete(all()), put(0, next)])
      if (handle !== next.handle) return
      // After a gap, these would be rows that never existed together.
      if (isAfter(from.offset, offset)) return store.delete(all())
      if (count < MOST_RECORDS) return put(count + 1, next)
      const whole = fold([...(await store.getAll(all())), next])
      return Promise.all([store.delete(all()), whole && put(0, whole)])
    }
    await Promise.all([change(), done])
  }
  return { append, load: async () => fold(await (await database()).getAll('batches', all())) }
}

function fold(records: unknown[]): Kept | undefined {
  const [first, ...rest] = z.array(keptSchema).parse(records) as unknown as Kept[]
  if (!first) return undefined
  if (!first.snapshot) throw new Error(UNKEPT)
  const rows: Kept['rows'] = Object.assign(Object.create(null), first.rows)
  for (const [id, row] of rest.flatMap((each) => Object.entries(each.rows))) {
    if (row) rows[id] = { ...rows[id], ...row }
    else delete rows[id]
  }
  const txids = [...new Set([first, ...rest].flatMap((each) => each.txids))].slice(
    -MOST_REMEMBERED - 1,
  )
  return { ...first, rows, txids, handle: first.handle, offset: (rest.at(-1) ?? first).offset }
}
