import { randomUUID } from 'node:crypto'
import { PGlite } from '@electric-sql/pglite'
import { MemfsFrontendFS } from '@electric-sql/pglite/memfs-frontend'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openInProcess } from '../../../e2e/support/local-database.ts'
import { readPages } from '../../../e2e/support/stored-pages.ts'
import { pageStorage } from '../database/pages.ts'
import firstMigration from '../migrations/1.sql?raw'
import { applyBatch, sendNext } from '../replicate.ts'

/** A real data directory, left by format 1 with one synced row, three unsent writes and a rejection. */
async function openFixture(apply = async () => {}) {
  const records = await readPages('pattern-4-format-1.br')
  const store = {
    getAllKeys: () => records.map(([key]) => key),
    getAll: () => records.map(([, value]) => value),
  }
  const readOnly = {
    ...pageStorage({ transaction: () => ({ store }), close() {} }),
    apply,
  }
  const pg = await PGlite.create({ fs: new MemfsFrontendFS(readOnly) })
  onTestFinished(() => pg.close())
  return pg
}

async function unsent(db) {
  const sent = []
  const lost = new Error('lost')
  await sendNext(db, (batch) => sent.push(...batch) && Promise.reject(lost)).catch((error) =>
    expect(error).toBe(lost),
  )
  return sent.map(({ writes }) =>
    writes.map(({ operation, value: { id: _, created_at: __, ...fields } }) => [operation, fields]),
  )
}

const list = (db) => db.query('SELECT title, completed FROM todos ORDER BY created_at')
const STORED_LIST = [
  { title: 'Synced', completed: true },
  { title: 'Unsent 🥛', completed: false },
]
const STORED_WRITES = [
  [['update', { completed: true }]],
  [['insert', { title: 'Unsent', completed: false }]],
  [['update', { title: 'Unsent 🥛' }]],
]

test("format 1's database opens whole, and sends its writes", async () => {
  const db = await openInProcess(await openFixture())
  expect(await list(db)).toEqual(STORED_LIST)
  expect(await unsent(db)).toEqual(STORED_WRITES)
  expect(
    await db.query("SELECT value ->> 'title' AS title FROM changes WHERE status = 'rejected'"),
  ).toEqual([{ title: 'Kept #reject' }])
  expect(await db.query('SELECT position FROM sync_state')).toEqual([
    { position: { handle: expect.any(String), offset: '0_inf' } },
  ])
})

test('a later migration keeps the writes, which this version then leaves untouched', async () => {
  const pg = await openFixture()
  await expect(
    openInProcess(pg, [firstMigration, 'DELETE FROM changes; SELECT 1 / 0']),
  ).rejects.toThrow('division by zero')
  const later = [firstMigration, 'ALTER TABLE changes ADD note text']
  await openInProcess(pg, later)
  await expect(openInProcess(pg)).rejects.toThrow('newer version')

  const db = await openInProcess(pg, later)
  expect([await list(db), await unsent(db)]).toEqual([STORED_LIST, STORED_WRITES])
})

test('a local transaction is all or nothing, and once for each id', async () => {
  const db = await openInProcess(await openFixture())
  const toggle = ['UPDATE todos SET completed = NOT completed']
  await expect(
    db.transact(randomUUID(), [toggle, ['UPDATE todos SET title = NULL']]),
  ).rejects.toThrow('needs a value')
  const id = randomUUID()
  for (const _ of [1, 2]) await db.transact(id, [toggle, ['UPDATE todos SET title = title']])

  expect((await unsent(db)).slice(3)).toEqual([
    [
      ['update', { completed: false }],
      ['update', { completed: true }],
    ],
  ])
})

test('a 64-bit snapshot confirms a 32-bit txid after a wraparound, unless it was still running', async () => {
  const db = await openInProcess(await openFixture())
  const snapshot = { xmin: `${2 ** 32 + 3}`, xmax: `${2 ** 32 + 5}`, xip_list: [`${2 ** 32 + 3}`] }
  await applyBatch(db, { snapshot, rows: {}, txids: [] }, {})
  await sendNext(db, async (batch) =>
    batch.map(({ id }, index) => ({ id, status: 'accepted', txid: [2 ** 32 - 9, 3, 3][index] })),
  )
  expect(await db.query("SELECT DISTINCT txid FROM changes WHERE status = 'accepted'")).toEqual([
    { txid: 3 },
  ])
})

test.each([
  ['a rejection', 'is', { status: 'rejected', error: { code: 'refused', message: 'No.' } }],
  ['an answer that ends a write', 'is', { status: 'accepted', txid: 7 }],
  ['an answer that leaves a write pending', 'is not', { status: 'accepted', txid: 8 }],
])('%s %s stored before it shows', async (_, is, outcome) => {
  const store = vi.fn(async () => {})
  const db = await openInProcess(await openFixture(store))
  await applyBatch(
    db,
    { snapshot: { xmin: '8', xmax: '8', xip_list: [] }, rows: {}, txids: [] },
    {},
  )

  store.mockClear()
  await sendNext(db, async (batch) => batch.map(({ id }) => ({ id, ...outcome })))
  expect(store).toHaveBeenCalledTimes(is === 'is' ? 1 : 0)
})
