import { cp, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { once } from '@write-patterns/once'
import { changesFormat, createWriter } from '@write-patterns/writer'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { root, tempFolder } from '../../../e2e/support/folders.ts'
import { migrate, NewerSchema, tables } from '../index.ts'

let db: Awaited<ReturnType<typeof startTestPostgres>>
const todos = () => db.rows('SELECT title, completed, room FROM todos ORDER BY title')
const STORED = [
  { title: 'In the lobby 🥛', completed: true, room: 'lobby' },
  { title: 'In the room Blue', completed: false, room: 'Blue' },
]

const CARDS =
  'SELECT title, lane, board_id, due::text, labels, estimate, number FROM cards ORDER BY number'
const OLD_CARD = {
  title: 'A card',
  lane: 'doing',
  board_id: null,
  due: null,
  labels: [],
  estimate: null,
  number: '1',
}
const id = (last, kind = '0000') => `00000000-${kind}-7000-8000-00000000000${last}`
// As the first release's clients send it.
const ADD_CARD = {
  id: id(9, '1111'),
  writes: [
    {
      table: 'cards',
      operation: 'insert',
      value: { id: id(8), title: 'New', lane: 'todo', position: 2 },
    },
  ],
}

async function open(format) {
  const opened = await startTestPostgres()
  await opened.pool.query(
    await readFile(join(root, `e2e/fixtures/server-format-${format}.sql`), 'utf8'),
  )
  return opened
}

// Loading a fixture is a restore, so a receipt answers with the txid of that, if its own is later.
const restoredAt = async ({ rows }) =>
  (
    await rows(`SELECT least(xmin::text::int, (outcome ->> 'txid')::int) AS txid FROM write_receipts
    WHERE outcome ? 'silent' OR outcome ->> 'txid' = '754' ORDER BY outcome ? 'silent' DESC`)
  )[0].txid

function apply({ pool }, transactions) {
  const writer = createWriter({
    pool,
    tables: tables.map(({ rules }) => rules),
    caller: ({ room }) => room,
  })
  return writer.apply(changesFormat({ transactions }), { room: 'lobby' })
}

async function takeOnce({ pool }, last, count) {
  const call = { caller: 'lobby', key: id(last, '1111'), request: ['take', { sku: 'bolt', count }] }
  const client = await pool.connect()
  await client.query('BEGIN')
  return once(client, call, () => 'ran').finally(() => client.release(true))
}

beforeAll(async () => {
  db = await open(1)
})
afterAll(() => db.stop())

test("format 1's database opens whole, and its receipts still answer a client's unsent repeat", async () => {
  await Promise.all([migrate(db.pool), migrate(db.pool)])
  const value = { id: '00000000-0000-7000-8000-000000000009', title: 'Since deleted' }
  const transactions = [
    {
      id: '00000000-1111-7000-8000-000000000001',
      writes: [{ table: 'todos', operation: 'insert', value }],
    },
  ]

  expect(await apply(db, transactions)).toMatchObject([
    { status: 'accepted', txid: await restoredAt(db) },
  ])
  expect(await todos()).toEqual(STORED)
  await apply(db, [ADD_CARD])
  expect(await db.rows(CARDS)).toMatchObject([OLD_CARD, { title: 'New', number: '2' }])
})

test("format 2's database opens whole, and a repeat still hears which tables are silent", async ({
  onTestFinished,
}) => {
  const second = await open(2)
  onTestFinished(second.stop)
  await migrate(second.pool)
  const writes = [
    { table: 'boards', operation: 'update', value: { id: id(4), name: 'Since renamed' } },
    { table: 'cards', operation: 'delete', value: { id: id(7) } },
  ]

  expect(await apply(second, [{ id: id(2, '1111'), writes }, ADD_CARD])).toMatchObject([
    { status: 'accepted', txid: await restoredAt(second), silent: ['cards'] },
    { status: 'accepted' },
  ])
  expect(await second.rows('SELECT title, completed, room FROM todos ORDER BY title')).toEqual(
    STORED,
  )
  expect(await second.rows('SELECT name FROM boards')).toEqual([{ name: 'Plans' }])
  expect(await second.rows(CARDS)).toMatchObject([
    OLD_CARD,
    { board_id: id(4), due: '2030-01-31', labels: ['urgent', 'a,b'], estimate: '1.50' },
    { title: 'New', number: '3' },
  ])
})

test("format 4's database opens whole, and the receipts of `once` still answer", async ({
  onTestFinished,
}) => {
  const fourth = await open(4)
  onTestFinished(fourth.stop)
  await migrate(fourth.pool)

  expect(await takeOnce(fourth, 4, 1)).toEqual({
    status: 'accepted',
    txid: 700,
    result: { left: 9 },
  })
  expect(await takeOnce(fourth, 5, 10)).toEqual({
    status: 'rejected',
    error: { code: 'refused', message: 'Sold out.', fields: { count: 'Too many.' } },
  })
  expect(await fourth.rows('SELECT title FROM todos')).toContainEqual({ title: 'Private' })
})

test("an earlier format's database gains the table for `once`", async () => {
  await migrate(db.pool)
  expect(await takeOnce(db, 4, 1)).toMatchObject({ status: 'accepted', result: 'ran' })
})

test('a later migration keeps the data, which this version then leaves untouched', async () => {
  const folder = await tempFolder()
  await cp(join(root, 'shared/api/migrations'), folder.path, { recursive: true })
  await writeFile(join(folder.path, '9999_later.sql'), 'ALTER TABLE todos ADD due date')
  await migrate(db.pool, folder.path)
  await folder.remove()

  await expect(migrate(db.pool)).rejects.toThrow(NewerSchema)
  expect(await todos()).toEqual(STORED)
  expect(await db.rows('SELECT DISTINCT due FROM todos')).toEqual([{ due: null }])
})
