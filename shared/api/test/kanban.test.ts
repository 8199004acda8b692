import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { useApi } from './setup.ts'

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
