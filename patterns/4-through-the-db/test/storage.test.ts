import 'fake-indexeddb/auto'
import { randomUUID } from 'node:crypto'
import type { PGlite } from '@electric-sql/pglite'
import { applyBatch } from '@write-patterns/pglite/sync/replicate'
import type { Remote } from '@write-patterns/pglite/tabs/protocol'
import { openPGlite, pageStorage } from '@write-patterns/pglite/worker/storage'
import { openDB } from 'idb'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { openInProcess } from '../../../e2e/support/local-database.ts'
import { SCHEMA } from '../use-todos.ts'
import { answer, snapshotAt, unsent } from './setup.ts'

const MB = 2 ** 20
const ids = Array.from({ length: 500 }, () => randomUUID())
let pg: PGlite
let host: Remote

async function storedBytes() {
  // The first call may start a clean-up, and the second waits for it.
  for (const _ of [1, 2]) await host.query('SELECT')
  const db = await openDB('storage')
  const values = await db.getAll('pages')
  db.close()
  return values.reduce((sum, value) => sum + (value?.length ?? 0), 0)
}
const write = (...statement) => host.transact(randomUUID(), [statement])
const rowsOf = (value) => Object.fromEntries(ids.map((id) => [id, value && { id, ...value }]))
const todo = (title) => ({ title, completed: 'false', created_at: '2030-01-01 00:00:00+00' })

beforeAll(async () => {
  vi.stubGlobal(
    'fetch',
    vi.fn(async () => new Response('<!doctype html><title>App</title>')),
  )
  pg = await openPGlite('storage', '/data.tgz')
  host = (await openInProcess(pg, SCHEMA)).host
})
afterAll(() => pg.close())

test('a page in place of the ready-made data directory still gives a database', async () => {
  expect(fetch).toHaveBeenCalledWith('/data.tgz')
  expect(await host.query('TABLE todos')).toEqual([])
})

test('storage stays level however often rows are rewritten', async () => {
  await applyBatch(
    host,
    'todos',
    { snapshot: snapshotAt(1), rows: rowsOf(todo('')), txids: [] },
    {},
  )
  const start = await storedBytes()
  for (let txid = 1; txid <= 8; txid++) {
    const title = `${txid}`.repeat(400)
    await write('UPDATE todos SET title = $1', [title])
    await answer(host, () => ({ status: 'accepted', txid }))
    await applyBatch(host, 'todos', { rows: rowsOf(todo(title)), txids: [txid] }, {})
  }
  await applyBatch(host, 'todos', { rows: rowsOf(null), txids: [] }, {})
  // Between clean-ups, the write-ahead log grows from 1 MB to 8.
  expect((await storedBytes()) - start).toBeLessThan(11 * MB)
})

test('a database that is already bloated shrinks, and reopens with its unsent write', async () => {
  await write("INSERT INTO todos (title) VALUES ('Unsent')")
  const start = await storedBytes()
  await pg.exec(`
    SET wal_recycle = on;
    INSERT INTO stored.receipts SELECT gen_random_uuid(), '2000-01-01' FROM generate_series(1, 60000);
    CHECKPOINT`)

  expect((await storedBytes()) - start).toBeLessThan(MB)
  await write("UPDATE todos SET title = 'Still unsent'")
  // Not closed first, as when a tab is killed.
  const reopened = await openPGlite('storage')
  const writes = await unsent((await openInProcess(reopened, SCHEMA)).host)
  await reopened.close()
  expect(writes.flat().map(([, , { title }]) => title)).toEqual(['Unsent', 'Still unsent'])
})

test('when JavaScript throws in the middle of storing, nothing is stored', async () => {
  const db = await openDB('abort', 1, { upgrade: (fresh) => fresh.createObjectStore('pages') })
  const storage = pageStorage(db)
  const file = (path, size) => ({ path, size, chunks: [{ at: 0, data: new Uint8Array(4) }] })
  const changes = (ops, data) => ({ ops, files: { wal: [], data, control: [] } })
  await storage.apply(changes([], [file('/kept', 4)]))
  const before = await db.getAllKeys('pages')

  const failing = changes([{ op: 'remove', path: '/kept' }], [file('/new', 4), file('/bad', -1)])
  await expect(storage.apply(failing)).rejects.toThrow(RangeError)
  expect(await db.getAllKeys('pages')).toEqual(before)
})
