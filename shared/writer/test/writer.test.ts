import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import * as z from 'zod'
import {
  allow,
  changesFormat,
  createWriter,
  Rejected,
  TryAgain,
  tanstackFormat,
  transact,
  txid,
} from '../index.ts'
import { startDatabase } from './setup.ts'

let db: Awaited<ReturnType<typeof startDatabase>>

beforeAll(async () => {
  db = await startDatabase(`
    CREATE SCHEMA zoo;
    CREATE TABLE zoo."Pet List" (
      kind text, "Tag No" int, owner text, name text UNIQUE, legs int DEFAULT 4 CHECK (legs >= 0),
      tricks text[], notes jsonb, friend text REFERENCES zoo."Pet List" (name) DEFERRABLE INITIALLY DEFERRED,
      PRIMARY KEY (kind, "Tag No"));
    CREATE TABLE audit (line text)`)
})
afterAll(() => db.stop())
beforeEach(() => db.pool.query('TRUNCATE zoo."Pet List", audit'))

const pets = {
  table: 'Pet List',
  namespace: 'zoo',
  name: 'pets',
  key: ['kind', 'Tag No'],
  schema: z.object({
    kind: z.string(),
    'Tag No': z.int(),
    name: z.string(),
    legs: z.number().optional(),
    tricks: z.array(z.string()).default([]),
    notes: z.unknown().optional(),
    friend: z.string().optional(),
  }),
  accept: {
    insert: ['kind', 'Tag No', 'name', 'legs', 'tricks', 'notes', 'friend'],
    update: ['name', 'legs'],
    delete: true,
  },
  scope: ({ user }) => ({ owner: user }),
}

const cat = (tag, more = {}) => ({ kind: 'cat', 'Tag No': tag, ...more })
const write = (operation, value, table = 'pets') => ({ table, operation, value })
const insert = (tag, name, more = {}) => write('insert', cat(tag, { name, ...more }))
const transaction = (...writes) => ({ id: randomUUID(), writes })
const names = async () =>
  (await db.rows('SELECT name FROM zoo."Pet List" ORDER BY 1')).map(({ name }) => name)
const verdicts = (results) => results.map((result) => result.error?.code ?? result.status)

function writerWith(rules = {}) {
  const writer = createWriter({
    pool: db.pool,
    tables: [allow({ ...pets, ...rules })],
    caller: ({ user }) => user,
  })
  return (transactions, user = 'ann') => writer.apply(changesFormat({ transactions }), { user })
}

test('any table works: quoted names, a composite key, arrays, json and defaults', async () => {
  const apply = writerWith()
  const name = `O'Malley"); DROP TABLE audit; --`
  const [result] = await apply([
    transaction(insert(1, 'Tom', { tricks: ['a,b', '"c"'], notes: [1, { x: null }] })),
  ])
  await apply([transaction(write('update', cat(1, { name })))])

  expect(await db.rows('SELECT name, owner, legs, tricks, notes FROM zoo."Pet List"')).toEqual([
    { name, owner: 'ann', legs: 4, tricks: ['a,b', '"c"'], notes: [1, { x: null }] },
  ])
  expect(result).toEqual({ id: result.id, status: 'accepted', txid: expect.any(Number) })
})

test('nothing is writable until it is allowed', async () => {
  const results = await writerWith({ accept: { insert: ['kind', 'Tag No', 'name'] } })([
    transaction(write('insert', { line: 'x' }, 'audit')),
    transaction(write('insert', cat(1, { name: 'Tom' }), 'Pet List')),
    transaction(write('insert', {}, 'constructor')),
    transaction(insert(1, 'Tom', { owner: 'bob' })),
    transaction(insert(1, 'Tom', { legs: 3 })),
    transaction(write('delete', cat(1))),
  ])
  expect(verdicts(results)).toEqual(Array(6).fill('not_allowed'))
  expect(await names()).toEqual([])
})

test('each transaction is all or nothing, and a rejected one stops no other', async () => {
  const results = await writerWith()([
    transaction(insert(1, 'A')),
    transaction(insert(2, 'Undone'), insert(3, 'Checked', { legs: -1 })),
    transaction(insert(4, 'A')),
    transaction(insert(1, 'Same key')),
    transaction(insert(5, 'Deferred', { friend: 'Nobody' })),
    transaction(insert(6, 'Too many legs', { legs: 2 ** 40 })),
    transaction(write('update', cat(2, { legs: 1 }))),
    transaction(insert(7, 'B', { friend: 'C' }), insert(8, 'C')),
  ])
  expect(verdicts(results)).toEqual([
    'accepted',
    'refused',
    'refused',
    'id_taken',
    'refused',
    'refused',
    'not_found',
    'accepted',
  ])
  expect(await names()).toEqual(['A', 'B', 'C'])
})

test('a repeat, later or at the same moment, changes nothing and gets the first outcome', async () => {
  const apply = writerWith()
  const batch = [
    transaction(write('update', cat(1, { legs: 3 }))),
    transaction(insert(1, 'A')),
    transaction(write('delete', cat(2))),
  ]
  const [first, ...repeats] = await Promise.all(Array.from({ length: 8 }, () => apply(batch)))
  expect(first.map((result) => result.error?.code ?? result.txid)).toEqual([
    'not_found',
    expect.any(Number),
    null,
  ])

  await db.pool.query('DELETE FROM zoo."Pet List"')
  for (const repeat of [...repeats, await apply(batch)]) expect(repeat).toEqual(first)
  expect(await apply([batch[1], batch[1]])).toEqual([first[1], first[1]])
  expect(await names()).toEqual([])
})

test("a caller can reach neither another's rows nor their receipts", async () => {
  const apply = writerWith()
  const anns = transaction(insert(1, 'A'))
  await apply([anns])
  const results = await apply(
    [
      transaction(write('update', cat(1, { legs: 1 }))),
      transaction(write('delete', cat(1))),
      { ...anns, writes: [insert(2, 'B')] },
    ],
    'bob',
  )
  expect(verdicts(results)).toEqual(['not_found', 'not_found', 'accepted'])
  expect(await names()).toEqual(['A', 'B'])
})

test('callbacks run in order, with the context, inside the transaction', async () => {
  await writerWith()([transaction(insert(1, 'A'))])
  const calls = []
  const note = (client, line) => client.query('INSERT INTO audit VALUES ($1)', [line])
  const apply = writerWith({
    check: ({ values }, { user }) => void calls.push(`check ${values.name} ${user}`),
    async load(client, key) {
      calls.push('load')
      return (
        await client.query('SELECT * FROM zoo."Pet List" WHERE "Tag No" = $1 FOR UPDATE', [
          key['Tag No'],
        ])
      ).rows[0]
    },
    validate: ({ current }) => void calls.push(`validate ${current.name}`),
    preApply: (client, { current }) => note(client, `before ${current.name}`),
    async postApply(client, { stored }) {
      await note(client, `after ${stored.name}`)
      if (stored.name === 'Bad') throw new Rejected('refused', 'Not that name.')
    },
  })
  const rename = (name) => write('update', cat(1, { name }))

  await apply([transaction(rename('B'), rename('C'))], 'bob')
  expect(calls).toEqual(['check B bob', 'check C bob', 'load', 'validate A', 'load', 'validate B'])
  expect((await apply([transaction(rename('Bad'))]))[0].error).toEqual({
    code: 'refused',
    message: 'Not that name.',
  })
  expect((await db.rows('TABLE audit')).map(({ line }) => line)).toEqual([
    'before A',
    'after B',
    'before B',
    'after C',
  ])
})

test.each([
  ['a deadlock', "DO $$ BEGIN RAISE SQLSTATE '40P01'; END $$"],
  ['a serialisation failure', "DO $$ BEGIN RAISE SQLSTATE '40001'; END $$"],
  ['a lost connection', 'SELECT pg_terminate_backend(pg_backend_pid())'],
])('%s means "try again", and leaves no receipt', async (_, sql) => {
  const batch = [transaction(insert(1, 'A'))]
  await expect(writerWith({ postApply: (client) => client.query(sql) })(batch)).rejects.toThrow(
    TryAgain,
  )
  expect(await names()).toEqual([])
  expect(verdicts(await writerWith()(batch))).toEqual(['accepted'])
  expect(await names()).toEqual(['A'])
})

test('values that Postgres could not store are malformed, at any depth', async () => {
  const deep = JSON.parse(`${'['.repeat(5000)}${']'.repeat(5000)}`)
  const bad = [{ a: ['\0'] }, { '\ud800': 1 }, deep].map((notes, tag) =>
    transaction(insert(tag, `${tag}`, { notes })),
  )
  expect(verdicts(await writerWith()(bad))).toEqual(Array(3).fill('malformed'))
})

test("transact's handler can still choose the isolation level", async () => {
  const body = { transactions: [transaction(write('insert', {}, 'audit'))] }
  await transact(db.pool, changesFormat, body, async (client) => {
    await client.query('SET TRANSACTION ISOLATION LEVEL SERIALIZABLE')
    await client.query("INSERT INTO audit VALUES (current_setting('transaction_isolation'))")
  })
  expect(await db.rows('TABLE audit')).toEqual([{ line: 'serializable' }])
})

test('transact hands over each write of any format, and returns the txid', async () => {
  const lines = (body) => [
    { id: randomUUID(), writes: body.split(' ').map((line) => write('insert', { line }, 'audit')) },
  ]
  const store = (client, { value }) => client.query('INSERT INTO audit VALUES ($1)', [value.line])
  const id = await transact(db.pool, lines, 'one two', store)

  expect(await db.rows('SELECT line, xmin::text::int8::float8 AS id FROM audit')).toEqual([
    { line: 'one', id },
    { line: 'two', id },
  ])
  await expect(transact(db.pool, tanstackFormat, { transaction: [{}] }, store)).rejects.toThrow(
    Rejected,
  )
  expect(await txid(db.pool)).toBeGreaterThan(id)
})
