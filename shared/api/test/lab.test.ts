import { randomUUID } from 'node:crypto'
import { beforeAll, expect, test, vi } from 'vitest'
import { contextOf, labRoutes } from '../index.ts'
import { useApi } from './setup.ts'

const api = useApi()
let url: string
beforeAll(async () => {
  url = await api.serve(labRoutes({ pool: api.db.pool, contextOf }), api.router())
})

const post = (path, body, key = randomUUID()) =>
  api.call('POST', url + path, body, { 'Idempotency-Key': key })

async function add(path, row) {
  const id = randomUUID()
  expect((await post(path, { id, ...row })).status).toBe(200)
  return id
}
const addCard = (board_id, title) => add('/cards', { board_id, title, lane: 'todo', position: 0 })
const cardsOn = async (id) =>
  (await api.db.rows('SELECT title FROM cards WHERE board_id = $1 ORDER BY title', [id])).map(
    ({ title }) => title,
  )

test('every sale counts once, however often it is sent, until the item is sold out', async () => {
  const id = await add('/mugs?room=shop', { remaining: 2 })
  const keys = [randomUUID(), randomUUID()]
  const sales = await Promise.all(
    [...keys, ...keys].map((key) => post('/mugs/sell?room=shop', { id }, key)),
  )
  const answers = sales.map(({ body }) => body)
  expect(answers.slice(2)).toEqual(answers.slice(0, 2))
  expect(answers.map(({ result }) => result.remaining).sort()).toEqual([0, 0, 1, 1])
  expect(await post('/mugs/sell?room=shop', { id })).toMatchObject({
    status: 422,
    body: { status: 'rejected', error: { message: 'Sold out.' } },
  })
  expect((await api.call('GET', `${url}/mugs?room=shop`)).body).toEqual([{ id, remaining: 0 }])
})

test("another room's item and board are left alone", async () => {
  const item = await add('/mugs?room=theirs', { remaining: 1 })
  const board = await add('/boards?room=theirs', { name: 'Plans' })
  expect((await post('/mugs/sell?room=mine', { id: item })).status).toBe(404)
  await post('/boards/delete?room=mine', { id: board, cards: 'delete' })
  expect((await api.call('GET', `${url}/mugs?room=mine`)).body).toEqual([])
  expect(
    await api.db.rows("SELECT remaining FROM mugs JOIN boards USING (room) WHERE room = 'theirs'"),
  ).toEqual([{ remaining: 1 }])
})

test.each(['room=~ann', 'room=mine&as=theirs'])('%s gets 401, whatever the body', async (query) => {
  for (const path of ['/mugs/sell', '/boards/delete'])
    for (const body of [{ id: randomUUID(), cards: 'keep' }, '{'])
      expect((await post(`${path}?${query}`, body)).status).toBe(401)
  expect((await api.call('GET', `${url}/mugs?${query}`)).status).toBe(401)
})

test('a bad body or key is malformed', async () => {
  const id = randomUUID()
  for (const reply of [
    await post('/mugs/sell', { id: 7 }),
    await post('/mugs/sell', { id }, 'no key'),
    await post('/boards/delete', { id }),
    await post('/boards/delete', { id, cards: 'delete', seen: ['A'] }),
  ])
    expect(reply).toMatchObject({ status: 400, body: { error: { code: 'malformed' } } })
})

test('a board with unseen cards is not deleted, and the refusal names them', async () => {
  const id = await add('/boards', { name: 'Plans' })
  const seen = [await addCard(id, 'A')]
  for (const title of 'BCDE') await addCard(id, title)
  expect((await post('/boards/delete', { id, cards: 'delete', seen })).body.error.message).toBe(
    'It has 4 cards that you had not seen there: “B”, “C”, “D” and 1 more. Nothing was deleted.',
  )
  expect(await cardsOn(id)).toEqual([...'ABCDE'])
})

test.each([
  ['keep', 200],
  ['delete', 422],
])('a card that is added at the same moment survives "%s"', async (cards, status) => {
  const [id, card] = [await add('/boards', { name: 'Plans' }), randomUUID()]
  const other = await api.db.pool.connect()
  await other.query('BEGIN')
  await other.query(
    "INSERT INTO cards (id, board_id, title, lane, position) VALUES ($1, $2, 'A', 'todo', 0)",
    [card, id],
  )
  const reply = post('/boards/delete', { id, cards })
  await vi.waitUntil(
    async () => (await api.db.rows('SELECT FROM pg_locks WHERE NOT granted')).length,
    10_000,
  )
  await other.query('COMMIT')
  other.release()
  expect((await reply).status).toBe(status)
  expect(await api.db.rows('SELECT FROM cards WHERE id = $1', [card])).toHaveLength(1)
})
