import { randomUUID } from 'node:crypto'
import { PGlite } from '@electric-sql/pglite'
import { MemfsFrontendFS } from '@electric-sql/pglite/memfs-frontend'
import { applyBatch, outboxIn } from '@write-patterns/pglite/sync/replicate'
import { pageStorage } from '@write-patterns/pglite/worker/storage'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { openInProcess } from '../../../e2e/support/local-database.ts'
import { readPages } from '../../../e2e/support/stored-pages.ts'
import firstMigration from '../../../shared/pglite/install/migrations/1.sql?raw'
import { SCHEMA } from '../use-todos.ts'
import { answer, snapshotAt, unsent } from './setup.ts'

/** A real data directory, with one synced row, three unsent writes and a rejection. */
async function openFixture(format = 1, apply = async () => {}) {
  const records = await readPages(`pattern-4-format-${format}.br`)
  const store = {
    getAllKeys: () => records.map(([key]) => key),
    getAll: () => records.map(([, value]) => value),
  }
  const readOnly = { ...pageStorage({ transaction: () => ({ store }), close() {} }), apply }
  const pg = await PGlite.create({ fs: new MemfsFrontendFS(readOnly) })
  onTestFinished(() => pg.close())
  return pg
}

const open = async (pg, schema = SCHEMA, later = []) =>
  (await openInProcess(pg, schema, later)).host
const list = (host) => host.query('SELECT title, completed FROM todos ORDER BY created_at')
const fields = async (host) =>
  (await unsent(host)).map((writes) =>
    writes.map(([, operation, { id: _, created_at: __, ...rest }]) => [operation, rest]),
  )
const position = async (host) =>
  (await host.query('SELECT position FROM stored.shapes'))[0].position

const STORED_LIST = [
  { title: 'Synced', completed: true },
  { title: 'Unsent 🥛', completed: false },
]
const STORED_WRITES = [
  [['update', { completed: true }]],
  [['insert', { title: 'Unsent', completed: false }]],
  [['update', { title: 'Unsent 🥛' }]],
]

describe.each([1, 2])('format %i', (format) => {
  test('opens whole, and sends its writes', async () => {
    const host = await open(await openFixture(format))
    expect([await list(host), await fields(host)]).toEqual([STORED_LIST, STORED_WRITES])
    expect(
      await host.query("SELECT value ->> 'title' AS title FROM changes WHERE status = 'rejected'"),
    ).toEqual([{ title: 'Kept #reject' }])
    expect(await position(host)).toEqual({ handle: expect.any(String), offset: expect.any(String) })
  })

  test('keeps its writes through a later migration, which this version then leaves untouched', async () => {
    const pg = await openFixture(format)
    await expect(open(pg, SCHEMA, ['DELETE FROM stored.changes; SELECT 1 / 0'])).rejects.toThrow(
      'division by zero',
    )
    const later = ['ALTER TABLE stored.changes ADD note text']
    await open(pg, SCHEMA, later)
    await expect(open(pg)).rejects.toThrow('newer version')

    const host = await open(pg, SCHEMA, later)
    expect([await list(host), await fields(host)]).toEqual([STORED_LIST, STORED_WRITES])
  })
})

test('format 3 opens whole, with its named writes and its typed text', async () => {
  const host = await open(await openFixture(3))
  const outbox = await outboxIn(host).unanswered()
  expect((await fields(host)).slice(0, 3)).toEqual(STORED_WRITES)
  expect(outbox.slice(3).map(({ call, field, isUntried }) => [call, !!field, isUntried])).toEqual([
    [{ name: 'mark', args: { sign: '!' } }, false, undefined],
    [{ name: 'mark', args: { sign: '?' } }, false, true],
    [undefined, true, true],
  ])
  const titles = async () => (await list(host)).map(({ title }) => title)
  expect(await titles()).toEqual(['Synced!?', 'Typed'])

  // Each appends its sign to the title. The untried one is predicted again, from its stored SQL.
  const error = { code: 'refused', message: 'No.' }
  await outboxIn(host).record([{ id: outbox[3].id, status: 'rejected', error }])
  await host.replay()
  expect(await titles()).toEqual(['Synced?', 'Typed'])
})

test("a copy of format 1 that was rewritten for another table keeps that table's rows and writes", async () => {
  const pg = await PGlite.create()
  onTestFinished(() => pg.close())
  const id = randomUUID()
  await pg.exec(`${firstMigration.replaceAll('todos', 'notes')}
    CREATE TABLE format AS SELECT 1 AS version, '' AS functions;
    INSERT INTO notes_synced VALUES ('${id}', 'Old', false, now());
    INSERT INTO changes (transaction_id, row_id, operation, value) VALUES ('${id}', '${id}', 'update', '{"id": "${id}", "title": "New"}')`)

  const host = await open(pg, SCHEMA.replace('todos', 'notes'))
  expect(await host.query('SELECT title FROM notes')).toEqual([{ title: 'New' }])
  expect(await unsent(host)).toEqual([[['notes', 'update', { id, title: 'New' }]]])
})

test('a new column needs no migration: rows and writes stay, and the shape is fetched afresh', async () => {
  const pg = await openFixture()
  await expect(open(pg, 'CREATE TABLE todos (title txet)')).rejects.toThrow(
    'type "txet" does not exist',
  )
  await expect(open(pg, 'CREATE TABLE todos (title text)')).rejects.toThrow('needs a column "id"')

  const host = await open(
    pg,
    `${SCHEMA}; ALTER TABLE todos ADD due date; CREATE INDEX ON todos (due)`,
  )
  expect([await list(host), await fields(host), await position(host)]).toEqual([
    STORED_LIST,
    STORED_WRITES,
    null,
  ])
})

test('a local transaction is all or nothing, and once for each id', async () => {
  const host = await open(await openFixture())
  const toggle = ['UPDATE todos SET completed = NOT completed']
  await expect(
    host.transact(randomUUID(), [toggle, ['UPDATE todos SET title = NULL']]),
  ).rejects.toThrow('needs a value')
  const id = randomUUID()
  for (const _ of [1, 2]) await host.transact(id, [toggle, ['UPDATE todos SET title = title']])

  const [made, ...more] = (await fields(host)).slice(3)
  expect([made.map(([, { completed }]) => completed).sort(), more]).toEqual([[false, true], []])
})

test('a 64-bit snapshot confirms a 32-bit txid after a wraparound, unless it was still running', async () => {
  const host = await open(await openFixture())
  const snapshot = { xmin: `${2 ** 32 + 3}`, xmax: `${2 ** 32 + 5}`, xip_list: [`${2 ** 32 + 3}`] }
  await applyBatch(host, 'todos', { snapshot, rows: {}, txids: [] }, {})
  await answer(host, (index) => ({ status: 'accepted', txid: [2 ** 32 - 9, 3, 3][index] }))
  expect(
    await host.query("SELECT DISTINCT txid::int FROM changes WHERE status = 'accepted'"),
  ).toEqual([{ txid: 3 }])
})

test.each([
  ['a rejection', 'is', { status: 'rejected', error: { code: 'refused', message: 'No.' } }],
  ['an answer that ends a write', 'is', { status: 'accepted', txid: 7 }],
  ['an answer that leaves a write pending', 'is not', { status: 'accepted', txid: 8 }],
])('%s %s stored before it shows', async (_, is, outcome) => {
  const store = vi.fn(async () => {})
  const host = await open(await openFixture(1, store))
  await applyBatch(host, 'todos', { snapshot: snapshotAt(8), rows: {}, txids: [] }, {})
  // This waits for any clean-up.
  await host.query('SELECT')

  store.mockClear()
  await answer(host, () => outcome)
  expect(store).toHaveBeenCalledTimes(is === 'is' ? 1 : 0)
})
