import { randomUUID } from 'node:crypto'
import { expect, onTestFinished, test, vi } from 'vitest'
import { freePort } from '../../../e2e/support/ports.ts'
import { contextOf, createPool, labRoutes } from '../index.ts'
import { change, todo, useApi } from './setup.ts'

const api = useApi()
const { call } = api

const board = (more = {}) => ({ id: randomUUID(), name: 'Plans', ...more })
const card = (more = {}) => ({ id: randomUUID(), title: 'A', lane: 'todo', position: 0.5, ...more })
const stored = ({ id }) =>
  api.db.rows(
    'SELECT title, board_id, due::text, labels, estimate, number FROM cards WHERE id = $1',
    [id],
  )
const number = expect.stringMatching(/^\d+$/)

test('a card with only the first four columns lands on the default board, with a number', async () => {
  const row = card()
  expect((await call('POST', '/cards', row)).body).toEqual({ txid: expect.any(Number) })
  expect(await stored(row)).toEqual([
    { title: 'A', board_id: null, due: null, labels: [], estimate: null, number },
  ])
})

test("a card's details are stored, synced, and cleared one by one", async () => {
  const plans = board()
  const details = {
    board_id: plans.id,
    due: '2030-01-31',
    labels: ['a,b', 'NULL'],
    estimate: '9007199254740993.10',
  }
  const row = card(details)
  await call('POST', '/boards?room=details', plans)
  await call('POST', '/cards?room=details', row)
  expect((await call('GET', '/shapes/cards?room=details&offset=-1')).body[0].value).toMatchObject({
    ...details,
    labels: '{"a,b","NULL"}',
    number,
  })

  await call('PATCH', `/cards/${row.id}?room=details`, { title: 'B', due: null })
  expect(await stored(row)).toEqual([{ ...details, title: 'B', due: null, number }])
})

test('a board can be renamed, and deleting it deletes only its cards', async () => {
  const plans = board()
  const [owned, loose] = [card({ board_id: plans.id }), card()]
  await call('POST', '/boards?room=owning', plans)
  for (const row of [owned, loose]) await call('POST', '/cards?room=owning', row)
  await call('PATCH', `/boards/${plans.id}?room=owning`, { name: 'Later' })
  expect((await call('GET', '/shapes/boards?room=owning&offset=-1')).body[0].value.name).toBe(
    'Later',
  )

  await call('DELETE', `/boards/${plans.id}?room=owning`)
  expect(await api.db.rows("SELECT id FROM cards WHERE room = 'owning'")).toEqual([
    { id: loose.id },
  ])
})

test("another room's board is refused just as a missing one is", async () => {
  const theirs = board()
  await call('POST', '/boards?room=theirs', theirs)
  const message =
    'The board that it belongs to does not exist, or you cannot see it. Someone may have deleted it.'
  for (const board_id of [theirs.id, randomUUID()]) {
    expect(await call('POST', '/cards?room=mine', card({ board_id }))).toMatchObject({
      status: 422,
      body: { error: { code: 'refused', message } },
    })
  }
})

test.each([
  ['#reject in a name', '/boards', board({ name: 'A #reject' }), 422],
  ['#reject in a title', '/cards', card({ title: 'A #reject' }), 422],
  ['a number of its own', '/cards', card({ number: '7' }), 403],
  ['a negative estimate', '/cards', card({ estimate: '-1' }), 400],
  ['an estimate of NaN', '/cards', card({ estimate: 'NaN' }), 400],
  ['an estimate that is no string', '/cards', card({ estimate: 1.5 }), 400],
  ['a day that never comes', '/cards', card({ due: '2030-02-30' }), 400],
  ['null for its labels', '/cards', card({ labels: null }), 400],
])('a row with %s is rejected', async (_, path, body, status) => {
  expect((await call('POST', path, body)).status).toBe(status)
})

const send = (room, transactions) => call('POST', `/changes?room=${room}`, { transactions })

test('thirty devices that edit the same rows, each in its own order, never deadlock', async () => {
  const boards = Array.from({ length: 5 }, () => board())
  const cards = Array.from({ length: 45 }, () => card())
  await send('class', [
    ...boards.map((row) => change('insert', row, 'boards')),
    ...cards.map((row) => change('insert', row, 'cards')),
  ])
  const edits = [
    ...boards.map(({ id }) => [{ id, name: 'B' }, 'boards']),
    ...cards.map(({ id }, n) => [{ id, board_id: boards[n % 5].id }, 'cards']),
  ]
  const devices = Array.from({ length: 30 }, (_, device) =>
    Array.from({ length: 10 }, (_, n) => edits[(device + n * (device % 2 ? 7 : 43)) % 50]).map(
      (edit) => change('update', ...edit),
    ),
  )
  const replies = await Promise.all([
    ...devices.map((transactions) => send('class', transactions)),
    send('next-door', [change('insert', todo())]),
  ])
  // A deadlock would be a 503.
  expect(replies.map(({ status }) => status)).toEqual(Array(31).fill(200))
  expect(replies.flatMap(({ body }) => body.results).filter(({ error }) => error)).toEqual([])
})

test('a room whose devices all wait for one row leaves connections for the others', async () => {
  const row = card()
  await call('POST', '/cards?room=stuck', row)
  const pool = createPool(api.db.url)
  onTestFinished(() => pool.end())
  const holder = await pool.connect()
  await holder.query(`BEGIN; SELECT FROM cards WHERE id = '${row.id}' FOR UPDATE`)

  const counted = vi.fn(contextOf)
  const url = await api.serve(api.router({ contextOf: counted }))
  const edit = () => call('PATCH', `${url}/cards/${row.id}?room=stuck`, { title: 'B' })
  const stuck = Array.from({ length: 30 }, edit)
  await expect.poll(() => counted.mock.calls.length).toBe(30)
  const other = await call('POST', `${url}/cards?room=free`, card())
  holder.release(true)
  await Promise.all(stuck)
  expect(other.status).toBe(200)
})

test('an over-long title is counted no further than the limit', async () => {
  const segments = Object.getPrototypeOf(new Intl.Segmenter().segment('')[Symbol.iterator]())
  const next = vi.spyOn(segments, 'next')
  onTestFinished(() => next.mockRestore())
  expect((await call('POST', '/cards', card({ title: '字'.repeat(8000) }))).status).toBe(400)
  expect(next).toHaveBeenCalledTimes(501)
})

test('a title that shows nothing is empty, and one that shows something keeps every character', async () => {
  for (const title of ['\u200b', ' \u200d\u2060 \ufe0f', '\u00ad', '\u3164', '\u2800', '\u0007']) {
    const { body } = await call('POST', '/cards', card({ title }))
    expect(body.error.fields).toEqual({ title: 'must not be empty' })
  }
  const row = card({ title: '\u200f👩\u200d💻\u200b' })
  await call('POST', '/cards', row)
  expect(await stored(row)).toMatchObject([{ title: row.title }])
})

test('while Postgres is down a read of it gets 503, and no stack is logged', async () => {
  const pool = createPool(`postgresql://127.0.0.1:${await freePort()}/none`)
  const log = vi.spyOn(console, 'error')
  onTestFinished(() => log.mockRestore())
  const url = await api.serve(labRoutes({ pool, contextOf }), api.router({ pool }))
  for (const path of ['/schema', '/mugs']) {
    expect(await call('GET', url + path)).toMatchObject({
      status: 503,
      headers: { 'retry-after': '1' },
    })
  }
  expect(log).not.toHaveBeenCalled()
})
