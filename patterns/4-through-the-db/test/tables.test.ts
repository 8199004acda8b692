import { randomUUID } from 'node:crypto'
import { PGlite } from '@electric-sql/pglite'
import { sql } from '@write-patterns/pglite'
import { SLICE_ROWS } from '@write-patterns/pglite/sql'
import { applyBatch } from '@write-patterns/pglite/sync/replicate'
import { chaseQuiet } from '@write-patterns/pglite/sync/settle'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import * as z from 'zod'
import { gate } from '../../../e2e/support/fault-proxy.ts'
import { openInProcess } from '../../../e2e/support/local-database.ts'
import { answer, snapshotAt, unsent } from './setup.ts'

const SCHEMA = `
  CREATE TYPE mood AS ENUM ('calm', 'cross');
  CREATE TABLE "Shelf's" (id uuid PRIMARY KEY, name text NOT NULL UNIQUE);
  CREATE TABLE changes (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    shelf uuid REFERENCES "Shelf's" ON DELETE CASCADE,
    number bigint NOT NULL GENERATED ALWAYS AS IDENTITY,
    value numeric, rows bigint[], moods mood[] NOT NULL DEFAULT '{calm}', fields jsonb
  )`
const [SHELF, OTHER, BOOK] = [randomUUID(), randomUUID(), randomUUID()]
let pg: PGlite
let opened: Awaited<ReturnType<typeof openInProcess>>

const stream = (table, rows, txids = [], snapshot = undefined) =>
  applyBatch(opened.host, table, { rows, txids, snapshot }, {})
const pending = async () =>
  (await opened.db.query("SELECT FROM sync.transactions WHERE status <> 'rejected'")).length
const book = {
  id: BOOK,
  shelf: SHELF,
  number: '1',
  value: '1.50',
  rows: null,
  moods: '{cross}',
  fields: 'null',
}

beforeAll(async () => {
  pg = await PGlite.create()
  opened = await openInProcess(pg, SCHEMA)
})
afterAll(() => pg.close())
beforeEach(async () => {
  await pg.exec(
    `DELETE FROM stored.changes; DELETE FROM changes_local; DELETE FROM "Shelf's_local"`,
  )
  const shelves = { [SHELF]: { id: SHELF, name: 'A' }, [OTHER]: { id: OTHER, name: 'B' } }
  await stream("Shelf's", shelves, [], snapshotAt(5))
  await stream('changes', { [BOOK]: book }, [], snapshotAt(5))
})

test('what an insert leaves out is left to the server, and a NULL that it gives is sent', async () => {
  const rows = await opened.db.transact(
    sql`INSERT INTO changes (value, moods, rows) VALUES (NULL, DEFAULT, ${[BigInt('9007199254740993'), null]}), (DEFAULT, '{cross}', NULL)
        RETURNING number, moods, rows`,
  )
  expect(rows).toEqual([
    { number: null, moods: ['calm'], rows: [9007199254740993n, null] },
    { number: null, moods: ['cross'], rows: null },
  ])
  const id = expect.any(String)
  expect(await unsent(opened.host)).toEqual([
    [
      ['changes', 'insert', { id, value: null, rows: ['9007199254740993', null] }],
      ['changes', 'insert', { id, moods: ['cross'], rows: null }],
    ],
  ])
})

test('an update sends only what it changes', async () => {
  await opened.db.transact('UPDATE changes SET fields = NULL')
  await opened.db.transact('UPDATE changes SET value = 1.500, moods = moods')
  expect(await unsent(opened.host)).toEqual([
    [['changes', 'update', { id: BOOK, fields: null }]],
    [['changes', 'update', { id: BOOK, value: '1.500' }]],
  ])
})

test.each([
  ['UPDATE changes SET fields = \'{"n": 9007199254740993}\'', 'lose digits'],
  ["UPDATE changes SET fields = '[1e999]'", 'lose digits'],
  ["INSERT INTO changes (fields) VALUES ('null')", 'would arrive as NULL'],
  ['UPDATE changes SET moods = NULL', '"moods" needs a value'],
  ['UPDATE changes SET moods = DEFAULT', 'Give a value'],
  ['UPDATE changes SET id = gen_random_uuid()', 'cannot change'],
  [`INSERT INTO changes (id) VALUES ('${BOOK}')`, 'taken'],
  ['INSERT INTO changes (value) SELECT generate_series(1, 1001)', 'at most 1000'],
  ["UPDATE changes SET fields = to_jsonb(repeat('x', 1100000))", '1 MiB'],
  [sql`UPDATE "Shelf's" SET name = ${'half \ud83e'}`, 'surrogate'],
  ['DELETE FROM changes_synced', 'Only sync'],
])('%j is refused at once, and nothing of its transaction stays', async (statement, reason) => {
  await expect(
    opened.db.transact(`UPDATE "Shelf's" SET name = name || '!'`, statement),
  ).rejects.toThrow(reason)
  expect(await unsent(opened.host)).toEqual([])
})

test('a query cannot write', async () => {
  await expect(opened.db.query('DELETE FROM changes')).rejects.toThrow('Use transact')
})

test('a transaction over two tables stays pending until both have brought it', async () => {
  await opened.db.transact(
    `UPDATE "Shelf's" SET name = 'C' WHERE name = 'A'`,
    'UPDATE changes SET value = 2',
  )
  await answer(opened.host, () => ({ status: 'accepted', txid: 9 }))
  await stream("Shelf's", { [SHELF]: { name: 'C' } }, [9])
  expect([await pending(), await opened.db.query('SELECT value FROM changes')]).toEqual([
    1,
    [{ value: '2' }],
  ])
  await stream('changes', { [BOOK]: { value: '2' } }, [9])
  expect(await pending()).toBe(0)
})

test('a write that will not echo waits for a fresh read, even if its key is in use again', async () => {
  await opened.db.transact('DELETE FROM changes')
  await answer(opened.host, () => ({ status: 'accepted', txid: null }))
  const read = gate()
  await chaseQuiet(opened.host, new Map([['changes', () => read.opened]]))
  await stream('changes', { [BOOK]: { value: '2' } }, [10])
  expect(await pending()).toBe(1)
  read.open()
  await expect.poll(pending).toBe(0)
  expect(await opened.db.query('SELECT value FROM changes')).toEqual([{ value: '2' }])
})

test("a later write's echo settles one whose txid never comes", async () => {
  for (const value of [2, 3]) await opened.db.transact(`UPDATE changes SET value = ${value}`)
  await answer(opened.host, (index) => ({ status: 'accepted', txid: 8 + index }))
  await stream('changes', { [BOOK]: { value: '3' } }, [9])
  expect(await pending()).toBe(0)
})

test('a transaction that is repeated for a new leading tab gets its rows again', async () => {
  const [id, statement] = [
    randomUUID(),
    ['UPDATE changes SET value = value + 1 RETURNING number, value'],
  ]
  for (const _ of [1, 2])
    expect(await opened.host.transact(id, [statement])).toEqual([{ number: 1n, value: '2.50' }])
})

test("a cascade shows at once, does not blink while the child's shape lags, and is not sent", async () => {
  const seen = []
  const books = opened.db.rowsOf({ name: 'changes', schema: z.object({ id: z.string() }) })
  const total = opened.db.watch({
    statement: () => ['SELECT coalesce(sum(value), 0) AS sum FROM changes'],
    parse: ({ sum }) => sum,
  })
  const note = () =>
    queueMicrotask(() => seen.push(`${books.current().rows.length} ${total.current().rows}`))
  const stops = [books.subscribe(note), total.subscribe(note)]
  await opened.idle()

  await opened.db.transact(sql`DELETE FROM "Shelf's" WHERE id = ${SHELF}`)
  expect(await unsent(opened.host)).toEqual([[["Shelf's", 'delete', { id: SHELF }]]])
  await answer(opened.host, () => ({ status: 'accepted', txid: 9 }))
  await stream("Shelf's", { [SHELF]: null }, [9])
  await opened.idle()
  expect(await pending()).toBe(0)
  expect(seen.filter((each, index) => each !== seen[index - 1])).toEqual(['1 1.50', '0 0'])
  for (const stop of stops) stop()
})

test('a rejection takes back every write of its transaction, and a broken query harms no other', async () => {
  const broken = opened.db.watch({ statement: () => ['SELECT nothing'], parse: (row) => row })
  const joined = opened.db.watch({
    statement: () => [`SELECT name || value AS line FROM changes JOIN "Shelf's" s ON s.id = shelf`],
    parse: ({ line }) => line,
  })
  const stops = [broken, joined].map((query) => query.subscribe(() => {}))
  await opened.db.transact(
    sql`UPDATE changes SET shelf = ${OTHER}, value = 7`,
    sql`DELETE FROM "Shelf's" WHERE id = ${SHELF}`,
  )
  expect([joined.current().rows, broken.current().error]).toEqual([
    ['B7'],
    'column "nothing" does not exist',
  ])

  await answer(opened.host, () => ({
    status: 'rejected',
    error: { code: 'refused', message: 'No.' },
  }))
  await opened.idle()
  expect(joined.current().rows).toEqual(['A1.50'])
  for (const stop of stops) stop()
})

test('a row that does not fit is set aside and counted, and shows again once it is mended', async () => {
  const odd = () => opened.db.query('SELECT id, reason FROM sync.odd')
  await stream('changes', { [BOOK]: { moods: '{elated}' }, [OTHER]: { ...book, id: OTHER } })
  await stream('changes', { [BOOK]: { value: '9' } })
  expect([await opened.db.query('SELECT id FROM changes'), await odd()]).toEqual([
    [{ id: OTHER }],
    [{ id: BOOK, reason: expect.stringContaining('elated') }],
  ])

  await stream('changes', { [BOOK]: { moods: '{calm}' }, [OTHER]: null })
  expect([await opened.db.query('SELECT shelf, value, moods FROM changes'), await odd()]).toEqual([
    [{ shelf: SHELF, value: '9', moods: ['calm'] }],
    [],
  ])
})

test('a load of several slices shows whole, with its position and its retired writes, or not at all', async () => {
  const ids = [...Array.from({ length: SLICE_ROWS }, () => randomUUID()), SHELF]
  const rows = Object.fromEntries(ids.map((id) => [id, { id, name: 'Loaded' }]))
  const batch = { rows, txids: [], snapshot: snapshotAt(10) }
  const load = (host) => applyBatch(host, "Shelf's", batch, { offset: '1_0' })
  const shelves = opened.db.rowsOf({ name: "Shelf's", schema: z.object({ name: z.string() }) })
  const sizes = new Set()
  const stop = shelves.subscribe(() => sizes.add(shelves.current().rows.length))
  async function now() {
    await opened.idle()
    const names = new Set(shelves.current().rows.map(({ name }) => name))
    const [{ position }] = await opened.db.query(
      sql`SELECT position FROM stored.shapes WHERE table_name = ${"Shelf's"}`,
    )
    return [[...names].sort(), position, await pending()]
  }
  await opened.db.transact(sql`UPDATE "Shelf's" SET name = 'Accepted' WHERE id = ${SHELF}`)
  await answer(opened.host, () => ({ status: 'accepted', txid: 9 }))
  await opened.db.transact(sql`UPDATE "Shelf's" SET name = 'Unsent' WHERE id = ${SHELF}`)

  const breaking = { together: (steps) => opened.host.together([...steps, ['SELECT 1 / 0']]) }
  await expect(load(breaking)).rejects.toThrow('division by zero')
  expect(await now()).toEqual([['B', 'Unsent'], {}, 2])
  await load(opened.host)
  expect(await now()).toEqual([['Loaded', 'Unsent'], { offset: '1_0' }, 1])
  expect([...sizes]).toEqual([2, ids.length])
  stop()
})

test('an attempt that fails is kept as a rejection, with what was typed', async () => {
  opened.db.attempt([{ table: 'changes', operation: 'update', value: { id: BOOK, value: '1,23' } }])
  await expect
    .poll(() =>
      opened.db.query(
        "SELECT status, writes -> 0 -> 'value' ->> 'value' AS typed FROM sync.transactions",
      ),
    )
    .toEqual([{ status: 'rejected', typed: '1,23' }])
  expect(await opened.db.query('SELECT value FROM changes')).toEqual([{ value: '1.50' }])
})
