import { deleteDB, type IDBPDatabase, openDB } from 'idb'
import * as z from 'zod'
import { type Client, perClient } from '../client.ts'
import { type Batch, snapshotSchema } from '../read/batch.ts'
import { followShape } from '../read/follow.ts'
import { isAfter, type Position } from '../read/reply.ts'
import { nothingSynced, type Synced } from '../read/synced.ts'
import { attempt } from '../state/attempt.ts'
import { lazy } from '../state/lazy.ts'
import { createStore, type Store } from '../state/store.ts'
import { sleep } from '../state/waiting.ts'

/** IndexedDB's version of the database. An older release cannot open a later one, and leaves it alone. */
const FORMAT: number = 1
/** Each batch is a record, so a change costs little. This many are then folded into one. */
const MOST_RECORDS: number = 200
/** Opening can hang, with no error. */
const PATIENCE_MS: number = 4000
const UNKEPT: string =
  'Storage is full, blocked, damaged or from a newer version, so these rows need the network to load.'

type Kept = Batch & Position
type Key = [shape: string, count: number, handle: string, offset: string]
const keptSchema = z.looseObject({
  handle: z.string().min(1),
  offset: z.string().regex(/^\d+_\w+$/),
  snapshot: snapshotSchema.optional(),
  rows: z.custom((rows) => Object.values(rows as object).every((row) => typeof row === 'object')),
  txids: z.array(z.number()),
})

const nameOf = (client: string): string => `${client}:rows`
export const forgetRows = async (client: string): Promise<void> =>
  attempt(() => deleteDB(nameOf(client)))?.catch(() => {})

/** If the client asks for it, keeps each table's rows, position and txids. Gives a sentence while it cannot. */
export const keepRows: (client: Client) => Store<string | undefined> = perClient((client) => {
  const [problem, onProblem] = createStore<string | undefined>(undefined)
  const unkept = new Set<string>()
  const database = lazy(() =>
    Promise.race([open(client), sleep(PATIENCE_MS, client.closed).then(() => Promise.reject())]),
  )

  const read: typeof followShape = (table, follower, connection) => {
    const { name, url, key } = table
    const log = logOf(database, JSON.stringify([name, url, key, client.params()]))
    let from: Position = {}

    /** What is left would be older than writes that have left the outbox. The next snapshot starts afresh. */
    async function fail(): Promise<undefined> {
      if (!client.closed.aborted) unkept.add(name)
      await log.clear().catch(() => {})
    }
    function show(batch: Batch | undefined, reached: Position): void {
      from = reached
      if (batch) follower.apply(batch, reached)
      onProblem(unkept.size > 0 ? UNKEPT : undefined)
    }
    // Stored first: a write leaves the outbox once this is applied, and a reload must then find its row.
    async function apply(batch: Batch, reached: Position): Promise<void> {
      const synced = client.shapes.current().get(name) ?? nothingSynced()
      if (batch.snapshot) unkept.delete(name)
      const isNews = batch.snapshot || reached.offset !== from.offset
      if (isNews && !unkept.has(name))
        await log.append(synced, from, { ...batch, ...reached }).catch(fail)
      show(batch, reached)
    }
    const loading = log.load().catch(fail)
    const started = loading.then((kept) => {
      show(kept, { handle: kept?.handle, offset: kept?.offset })
      return followShape(table, { ...follower, from, apply }, connection)
    })
    return () => started.then((catchUp) => catchUp())
  }
  if (client.options.keepRows) client.readBy(read)
  return problem
})

async function open(client: Client): Promise<IDBPDatabase> {
  const db: IDBPDatabase = await openDB(nameOf(client.name), FORMAT, {
    upgrade: (fresh) => void fresh.createObjectStore('batches'),
    blocking: () => db.close(),
  })
  client.closed.addEventListener('abort', () => db.close())
  if (db.objectStoreNames.contains('batches')) return db
  return deleteDB(db.name).then(() => open(client))
}

interface Log {
  load(): Promise<Kept | undefined>
  /** `synced` is what this tab has, as far as `from`. */
  append(synced: Synced, from: Position, next: Kept): Promise<unknown>
  clear(): Promise<void>
}

/** One shape's batches, from its snapshot on. Any tab may add the next, so none has to lead. */
function logOf(database: () => Promise<IDBPDatabase>, shape: string): Log {
  const all = (): IDBKeyRange => IDBKeyRange.bound([shape, 0], [shape, Infinity])

  const append: Log['append'] = async (synced, from, next) => {
    const { store, done } = (await database()).transaction('batches', 'readwrite')
    const put = (count: number, kept: Kept): Promise<unknown> =>
      store.put(kept, [shape, count, `${kept.handle}`, `${kept.offset}`] satisfies Key)

    async function change(): Promise<unknown> {
      const last = await store.openKeyCursor(all(), 'prev')
      const [, count = 0, handle, offset] = (last?.key ?? []) as Partial<Key>
      const isSame = handle === next.handle
      // Another tab has stored it. But a tab that starts over from there knows better.
      if (isSame && !isAfter(next.offset, offset) && !(next.snapshot && offset === from.offset))
        return
      const follows = isSame && !next.snapshot && !isAfter(from.offset, offset)
      if (follows && count < MOST_RECORDS) return put(count + 1, next)
      await store.delete(all())
      return put(0, next.snapshot ? next : fold(wholeOf(synced), [next]))
    }
    return Promise.all([change(), done])
  }

  async function load(): Promise<Kept | undefined> {
    const records = await (await database()).getAll('batches', all())
    const [first, ...rest] = z.array(keptSchema).parse(records) as unknown as Kept[]
    if (first && !first.snapshot) throw new Error(UNKEPT)
    return first && fold(first, rest)
  }
  return { append, load, clear: async () => (await database()).delete('batches', all()) }
}

function wholeOf({ received, snapshot, types, txids, forgotten }: Synced): Kept {
  const all = forgotten === undefined ? [...txids] : [forgotten, ...txids]
  return { snapshot, types, rows: Object.fromEntries(received), txids: all }
}

function fold(first: Kept, rest: Kept[]): Kept {
  const rows: Kept['rows'] = Object.assign(Object.create(null), first.rows)
  for (const [id, row] of rest.flatMap((each) => Object.entries(each.rows))) {
    if (row) rows[id] = { ...rows[id], ...row }
    else delete rows[id]
  }
  const { handle, offset } = rest.at(-1) ?? first
  return { ...first, rows, txids: [first, ...rest].flatMap((each) => each.txids), handle, offset }
}
