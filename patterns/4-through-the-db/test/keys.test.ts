import { PGlite } from '@electric-sql/pglite'
import { sendBatch } from '@write-patterns/client/send/api'
import { createLive } from '@write-patterns/pglite/live/live'
import { EVERYTHING } from '@write-patterns/pglite/sql'
import { applyBatch, outboxIn } from '@write-patterns/pglite/sync/replicate'
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { openInProcess } from '../../../e2e/support/local-database.ts'
import { answer, snapshotAt, unsent } from './setup.ts'

const SCHEMA = `
  CREATE TABLE people (email text PRIMARY KEY, name text NOT NULL);
  CREATE TABLE prices (amount numeric PRIMARY KEY);
  CREATE TABLE tickets (no serial PRIMARY KEY, title text)`
const ann = { email: 'ann@x', name: 'Ann' }
let pg: PGlite
let opened: Awaited<ReturnType<typeof openInProcess>>

const stream = (rows, snapshot = undefined) =>
  applyBatch(opened.host, 'people', { rows, txids: [], snapshot }, {})
const run = (...statements) => opened.db.transact(...statements)
const people = () => opened.db.query('TABLE people ORDER BY 1')

beforeAll(async () => {
  pg = await PGlite.create()
})
afterAll(() => pg.close())
beforeEach(async () => {
  opened = await openInProcess(pg, SCHEMA)
  await pg.exec('DELETE FROM stored.changes; DELETE FROM people_local')
  await stream({ 'ann@x': ann }, snapshotAt(5))
})

/** The transactions in the body of the next request. */
async function sent() {
  let body: string
  async function request(_url, options) {
    body = options.body
    return new Response()
  }
  const batch = await outboxIn(opened.host).unanswered()
  await sendBatch(batch, undefined, { url: () => '', request }).catch(() => {})
  return JSON.parse(body).transactions
}

test('SQL that changes pending rows needs their inserts, unless the key is a UUID', async () => {
  await run("INSERT INTO people VALUES ('bob@x', 'Bob')", "UPDATE people SET name = 'B'")
  await run("INSERT INTO people VALUES ('cy@x', 'Cy')")
  await run("INSERT INTO people VALUES (gen_random_uuid(), 'Dee')")
  await run("UPDATE people SET name = 'All'")
  await run("DELETE FROM people WHERE email = 'cy@x'")
  const all = await sent()
  const [bob, cy] = all.map(({ id }) => id)
  expect(all.map(({ needs }) => needs?.sort())).toEqual([
    undefined,
    undefined,
    undefined,
    [bob, cy].sort(),
    [cy],
  ])
})

test("a change that is made after an insert's rejection is meant for the other person's row", async () => {
  await run("INSERT INTO people VALUES ('bob@x', 'Mine')")
  await answer(opened.host, () => ({
    status: 'rejected',
    error: { code: 'id_taken', message: '' },
  }))
  await stream({ 'bob@x': { email: 'bob@x', name: 'Theirs' } })
  await run("UPDATE people SET name = 'B' WHERE email = 'bob@x'")
  expect((await sent()).map(({ needs }) => needs)).toEqual([undefined])
})

test('a new row that lacks a required column does not fit, and an update may leave it out', async () => {
  await stream({ 'ann@x': { email: 'ann@x' }, 'bob@x': { email: 'bob@x', full_name: 'Bob' } })
  expect(await people()).toEqual([ann])
  expect(await opened.db.query('SELECT id, reason FROM sync.odd')).toEqual([
    { id: 'bob@x', reason: expect.stringContaining('null value in column "name"') },
  ])
})

test('a row that goes and comes back with its key spelt another way stays', async () => {
  const prices = (rows) => applyBatch(opened.host, 'prices', { rows, txids: [] }, {})
  await prices({ '1.0': { amount: '1.0' } })
  await prices({ '1.0': null, '1.00': { amount: '1.00' } })
  expect(await opened.db.query('TABLE prices')).toEqual([{ amount: '1.00' }])
})

test('a first load leaves out only the rows that do not fit', async () => {
  await stream({ 'ann@x': ann, 'bob@x': { email: 'bob@x' }, 'cy@x': null }, snapshotAt(6))
  expect(await people()).toEqual([ann])
  expect(await opened.db.query('SELECT id FROM sync.odd')).toEqual([{ id: 'bob@x' }])
})

test.each([
  ['view.ts', 'SELECT'],
  [
    'a view.ts that has only sync.shadow',
    `ALTER FUNCTION sync.lay_over(people_synced, stored.changes[]) RENAME TO own_lay_over;
     DO $$ BEGIN EXECUTE replace(pg_get_functiondef('sync.shadow(people_synced, text[])'::regprocedure), 'lay_over', 'own_lay_over'); END $$;
     UPDATE format SET functions = ''`,
  ],
])('%s shows each write to a row on top of the last, as a rebase does', async (_, change) => {
  await pg.exec(change)
  await run("UPDATE people SET name = name || '1'")
  await run('DELETE FROM people')
  expect(await people()).toEqual([])
  await run("INSERT INTO people VALUES ('ann@x', 'New')")
  await run("UPDATE people SET name = name || '2'", "UPDATE people SET name = name || '3'")
  expect(await people()).toEqual([{ ...ann, name: 'New23' }])
  await stream({ 'ann@x': { name: 'Theirs' } })
  expect(await people()).toEqual([{ ...ann, name: 'New23' }])
})

test('a table is read once, though news comes before the answer', async () => {
  const read = vi.fn((statements) => opened.host.read(statements))
  const live = createLive(read)
  live.watch({ statement: () => ['TABLE people'], parse: (row) => row }).subscribe(() => {})
  queueMicrotask(() => live.hear([EVERYTHING]))
  await opened.idle().then(live.caughtUp)
  expect(read).toHaveBeenCalledOnce()
})

test('after a rename, no row shows without the required column, and a pending one is still sent', async () => {
  await run("INSERT INTO people VALUES ('bob@x', 'Bob')")
  opened = await openInProcess(pg, SCHEMA.replace('name text', 'full_name text'))
  expect(await people()).toEqual([])
  expect(await unsent(opened.host)).toEqual([
    [['people', 'insert', { email: 'bob@x', name: 'Bob' }]],
  ])
})

test('a new required column shows its default until the rows are fetched', async () => {
  opened = await openInProcess(
    pg,
    SCHEMA.replace('name text', 'age int NOT NULL DEFAULT 3, name text'),
  )
  expect(await people()).toEqual([{ ...ann, age: 3 }])
})

test('an insert that leaves its key to the server is told to use a named write', async () => {
  await expect(run("INSERT INTO tickets (title) VALUES ('New')")).rejects.toThrow('named write')
})
