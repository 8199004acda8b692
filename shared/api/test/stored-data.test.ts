import { cp, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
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

beforeAll(async () => {
  db = await startTestPostgres()
  await db.pool.query(await readFile(join(root, 'e2e/fixtures/server-format-1.sql'), 'utf8'))
})
afterAll(() => db.stop())

test("format 1's database opens whole, and its receipts still answer a client's unsent repeat", async () => {
  await Promise.all([migrate(db.pool), migrate(db.pool)])
  const writer = createWriter({
    pool: db.pool,
    tables: tables.map(({ rules }) => rules),
    caller: ({ room }) => room,
  })
  const value = { id: '00000000-0000-7000-8000-000000000009', title: 'Since deleted' }
  const transactions = [
    {
      id: '00000000-1111-7000-8000-000000000001',
      writes: [{ table: 'todos', operation: 'insert', value }],
    },
  ]

  expect(await writer.apply(changesFormat({ transactions }), { room: 'lobby' })).toMatchObject([
    { status: 'accepted', txid: 754 },
  ])
  expect(await todos()).toEqual(STORED)
  expect(await db.rows('SELECT title, lane FROM cards')).toEqual([
    { title: 'A card', lane: 'doing' },
  ])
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
