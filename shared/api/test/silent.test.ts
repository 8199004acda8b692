import { randomUUID } from 'node:crypto'
import { changesFormat, createWriter, Rejected } from '@write-patterns/writer'
import { beforeAll, beforeEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { watchedPool } from '../../writer/test/setup.ts'
import { declareTable, tables } from '../index.ts'
import { todo, useApi } from './setup.ts'

const api = useApi()
let url: string

const declareTasks = (shape) =>
  declareTable({
    table: 'task_rows',
    name: 'tasks',
    schema: z.object({ id: z.string(), n: z.int() }),
    accept: { insert: ['id', 'n'], update: ['n'], delete: true },
    scope: ({ room }) => ({ room }),
    writeIdColumn: 'write_id',
    shape,
  })
const tasks = declareTasks(({ room }) => ({
  where: "room = $1 AND n < $2 AND id <> '$1'",
  params: [room, '10'],
}))

beforeAll(async () => {
  await api.db.rows('CREATE TABLE task_rows (id text PRIMARY KEY, n int, room text, write_id uuid)')
  url = await api.serve(api.router({ tables: [...tables, tasks] }))
})
beforeEach(() =>
  api.db.rows(`
    DELETE FROM task_rows;
    INSERT INTO task_rows VALUES ('in', 1, 'lobby'), ('out', 20, 'lobby')`),
)

const write = (operation, value, table = 'tasks') => ({ table, operation, value })
const transaction = (...writes) => ({ id: randomUUID(), writes })
const send = async (...transactions) =>
  (await api.call('POST', `${url}/changes`, { transactions })).body.results
const gone = write('delete', { id: randomUUID() }, 'todos')

test.each([
  ['an insert inside', [write('insert', { id: 'a', n: 1 })], undefined],
  ['an insert outside', [write('insert', { id: 'a', n: 10 })], ['tasks']],
  ['a move in', [write('update', { id: 'out', n: 1 })], undefined],
  ['a move out', [write('update', { id: 'in', n: 20 })], undefined],
  ['an update that stays outside', [write('update', { id: 'out', n: 30 })], ['tasks']],
  ['a delete inside', [write('delete', { id: 'in' })], undefined],
  ['a delete outside', [write('delete', { id: 'out' })], ['tasks']],
  [
    'one row of two inside',
    [write('delete', { id: 'out' }), write('delete', { id: 'in' })],
    undefined,
  ],
  ['a delete of a deleted row', [gone, write('delete', { id: 'in' })], ['todos']],
  ['both kinds', [gone, write('delete', { id: 'out' })], ['todos', 'tasks']],
  ['a change beside no change', [gone, write('insert', todo(), 'todos')], undefined],
])('%s is silent exactly where no message comes', async (_, writes, silent) => {
  const sent = transaction(...writes)
  const [result] = await send(sent)
  expect(result).toEqual({ id: sent.id, status: 'accepted', txid: expect.any(Number), silent })
  expect(await send(sent)).toEqual([result])
})

test('a transaction that changes nothing has no txid, and names no table', async () => {
  const sent = transaction(gone, write('delete', { id: 'never' }))
  expect(await send(sent)).toEqual([{ id: sent.id, status: 'accepted', txid: null }])
})

test('each transaction of a backlog is judged alone, beside a rejected one too', async () => {
  const inserts = [1, 20, 2, 30].map((n) => transaction(write('insert', { id: `${n}`, n })))
  const mixed = transaction(gone, write('update', { id: 'in', n: 2 }))
  const expected = [undefined, ['tasks'], undefined, ['tasks'], ['todos']]
  expect((await send(...inserts, mixed)).map(({ silent }) => silent)).toEqual(expected)

  const results = await send(
    transaction(write('update', { id: 'never', n: 1 })),
    transaction(write('update', { id: '20', n: 21 })),
  )
  expect(results).toMatchObject([{ status: 'rejected' }, { silent: ['tasks'] }])
})

test('REST and /mutations say it too, and only when there is something to say', async () => {
  const txid = expect.any(Number)
  const post = async (path, body) => (await api.call('POST', url + path, body)).body
  const modified = { id: 'c', n: 50 }
  const mutation = { type: 'insert', modified, syncMetadata: { relation: 'tasks' } }

  expect(await post('/tasks', { id: 'a', n: 1 })).toEqual({ txid })
  expect(await post('/tasks', { id: 'b', n: 50 })).toEqual({ txid, silent: ['tasks'] })
  expect(await post('/mutations', { transaction: [mutation] })).toEqual({ txid, silent: ['tasks'] })
})

function applyWith(shape, writes, onQuery = vi.fn()) {
  const pool = watchedPool(api.db.pool, onQuery)
  return createWriter({ pool, tables: [declareTasks(shape).rules] }).apply(
    changesFormat({ transactions: [transaction(...writes)] }),
    { room: 'lobby' },
  )
}

test('a shape that is just the scope costs no query', async () => {
  const onQuery = vi.fn()
  await applyWith(() => ({ public: true }), [write('update', { id: 'in', n: 2 })], onQuery)
  expect(onQuery.mock.calls.filter(([sql]) => sql.includes('task_rows'))).toHaveLength(1)
})

test('the row cannot enter the shape between the check and the write', async () => {
  let attempt: unknown
  await applyWith({ where: 'n < 10' }, [write('delete', { id: 'out' })], async (sql) => {
    if (!sql.startsWith('DELETE')) return
    const lock = "SELECT FROM task_rows WHERE id = 'out' FOR UPDATE NOWAIT"
    attempt = await api.db.rows(lock).catch(({ code }) => code)
  })
  expect(attempt).toBe('55P03')
})

test('a caller who may not read a table can still write to it', async () => {
  const unreadable = () => {
    throw new Rejected('not_allowed', 'Only staff may read this.')
  }
  expect(await applyWith(unreadable, [write('insert', { id: 'a', n: 1 })])).toMatchObject([
    { status: 'accepted', silent: ['tasks'] },
  ])
})
