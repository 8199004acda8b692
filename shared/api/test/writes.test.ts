import { randomUUID } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { change, todo, useApi } from './setup.ts'

const api = useApi()
const { call, titles } = api
const FAMILY = '👨‍👩‍👧‍👦'

test('REST adds, changes and deletes, and a second delete has no txid', async () => {
  const row = todo({ title: '  Trimmed\n' })
  const txid = { txid: expect.any(Number) }
  expect((await call('POST', '/todos?room=rest', row)).body).toEqual(txid)
  expect((await call('PATCH', `/todos/${row.id}?room=rest`, { completed: true })).body).toEqual(
    txid,
  )
  expect(await api.db.rows("SELECT title, completed FROM todos WHERE room = 'rest'")).toEqual([
    { title: 'Trimmed', completed: true },
  ])
  expect((await call('POST', '/todos?room=rest', row)).status).toBe(409)
  expect((await call('DELETE', `/todos/${row.id}?room=rest`)).body).toEqual(txid)
  expect((await call('DELETE', `/todos/${row.id}?room=rest`)).body).toEqual({ txid: null })
  expect((await call('PATCH', `/todos/${row.id}?room=rest`, { title: 'B' })).status).toBe(404)
})

test('a key is the same key by either route, in either case', async () => {
  const [row, key] = [todo(), randomUUID()]
  const first = await call('POST', '/todos?room=keys', row, {
    'Idempotency-Key': key.toUpperCase(),
  })
  await call('DELETE', `/todos/${row.id}?room=keys`)
  const repeat = await call('POST', '/changes?room=keys', {
    transactions: [{ ...change('insert', row), id: key }],
  })

  expect(repeat.body).toEqual({ results: [{ id: key, status: 'accepted', txid: first.body.txid }] })
  expect(await titles('keys')).toEqual([])
})

test("another room's row is out of reach", async () => {
  const row = todo()
  await call('POST', '/todos?room=mine', row)
  expect((await call('PATCH', `/todos/${row.id}?room=theirs`, { title: 'B' })).status).toBe(404)
  expect((await call('DELETE', `/todos/${row.id}?room=theirs`)).status).toBe(404)
  expect((await call('POST', '/todos?room=theirs', todo({ room: 'mine' }))).status).toBe(403)
  expect(await titles('mine')).toEqual(['A'])
})

test.each([
  ['2030-01-02T03:04:05Z', '2030-01-02T03:04:05.000Z'],
  ['2030-01-02T03:04:05.123456+05:30', '2030-01-01T21:34:05.123Z'],
  ['2030-01-02T03:04:05-0800', '2030-01-02T11:04:05.000Z'],
  ['2030-01-02 03:04:05.5+00', '2030-01-02T03:04:05.500Z'],
  ['2028-02-29t03:04z', '2028-02-29T03:04:00.000Z'],
])('the time %s is accepted as %s', async (created_at, stored) => {
  const row = todo({ id: randomUUID().toUpperCase(), created_at })
  await call('POST', '/todos', row)
  expect(await api.db.rows('SELECT created_at FROM todos WHERE id = $1', [row.id])).toEqual([
    { created_at: new Date(stored) },
  ])
})

test.each([
  ['500 emoji', todo({ title: FAMILY.repeat(500) })],
  ['500 accented letters in two parts each', todo({ title: 'e\u0301'.repeat(500) })],
  ['a byte-order mark', `\ufeff${JSON.stringify(todo())}`],
  [
    'UTF-16 that says so',
    Buffer.from(JSON.stringify(todo()), 'utf16le'),
    { 'Content-Type': 'application/json; charset=utf-16le' },
  ],
])('a body with %s is accepted', async (_, body, headers = {}) => {
  expect((await call('POST', '/todos', body, headers)).status).toBe(200)
})

const many = (count) => ({
  transactions: Array.from({ length: count }, () => change('insert', todo())),
})

test.each([
  ['broken JSON', '/todos', '{"id":', 400],
  [
    'deep JSON',
    '/todos',
    `{"id":"${randomUUID()}","title":${'['.repeat(200_000)}${']'.repeat(200_000)}}`,
    400,
  ],
  ['no body', '/todos', '', 400],
  ['null', '/changes', 'null', 400],
  ['a list', '/todos', [], 400],
  ['Latin-1', '/todos', Buffer.from(JSON.stringify(todo({ title: 'café' })), 'latin1'), 400],
  ['a form', '/todos', todo(), 400, { 'Content-Type': 'text/plain' }],
  ['a bad id', '/todos', todo({ id: '7' }), 400],
  ['a bad key', '/todos', todo(), 400, { 'Idempotency-Key': 'x' }],
  ['a blank title', '/todos', todo({ title: ' \t\u00a0' }), 400],
  ['501 emoji', '/todos', todo({ title: FAMILY.repeat(501) }), 400],
  ['endless accents', '/todos', todo({ title: `e${'\u0301'.repeat(100_000)}` }), 400],
  ['NUL', '/todos', todo({ title: 'a\0' }), 400],
  ['a lone surrogate', '/todos', todo({ title: 'a\ud83d' }), 400],
  ['NUL in a column name', '/todos', todo({ '\0': 1 }), 403],
  ['a string for a boolean', '/todos', todo({ completed: 'yes' }), 400],
  ...[
    '2030-02-30T00:00:00Z',
    '0000-01-01T00:00:00Z',
    '2030-01-01T00:00:00+23:00',
    '2030-01-01T00:00:00',
    'now',
  ].map((created_at) => [`the time ${created_at}`, '/todos', todo({ created_at }), 400]),
  ['a bad room', '/todos?room=a_b', todo(), 400],
  ['a long room', `/todos?room=${'a'.repeat(41)}`, todo(), 400],
  ['two rooms', '/todos?room=a&room=b', todo(), 400],
  ['#reject', '/todos', todo({ title: 'A #reject' }), 422],
  ['an unknown table', '/users', todo(), 404],
  ['over 1 MiB', '/todos', todo({ title: 'x'.repeat(2 ** 20) }), 413],
  [
    'over 1 MiB once unpacked',
    '/todos',
    gzipSync(' '.repeat(2 ** 24)),
    413,
    { 'Content-Encoding': 'gzip' },
  ],
  ['1,001 writes', '/changes', many(1001), 413],
  ['no mutations', '/mutations', { transaction: [] }, 400],
])('%s gets a plain 4xx', async (_, path, body, status, headers = {}) => {
  const reply = await call('POST', path, body, headers)
  expect(reply).toMatchObject({ status, body: { error: { code: expect.any(String) } } })
  expect(reply.body.error.message).toMatch(/^[^\n]{10,200}\.$/)
  expect(reply.body.error.message).not.toMatch(/SELECT|INSERT|\.ts/)
})

test.each(['%E0%A4%A', '%00', 'x'])('the id %s in a path is a 400', async (id) => {
  expect((await call('DELETE', `/todos/${id}`)).status).toBe(400)
})

test('one bad transaction in a batch is rejected alone', async () => {
  const transactions = [
    change('insert', todo({ title: 'First' })),
    change('insert', todo({ title: '\0' })),
    change('insert', todo(), 'write_receipts'),
    change('upsert', todo()),
    { ...change('insert', todo()), id: 'not a UUID' },
    { id: randomUUID(), writes: 'none' },
    change('insert', todo({ title: 'Last' })),
  ]
  const { results } = (await call('POST', '/changes?room=batch', { transactions })).body
  expect(results.map(({ id }) => id)).toEqual(transactions.map(({ id }) => id))
  expect(results.map(({ error }) => error?.code)).toEqual([
    undefined,
    'malformed',
    'not_allowed',
    'malformed',
    'malformed',
    'malformed',
    undefined,
  ])
  expect(await titles('batch')).toEqual(['First', 'Last'])
})

test('exactly 1,000 writes are accepted', async () => {
  await call('POST', '/changes?room=full', many(1000))
  expect(await titles('full')).toHaveLength(1000)
})

test('past the rate limit a client is told when to try again', async () => {
  const url = await api.serve(api.router({ rateLimit: 2 }))
  const replies = []
  for (const _ of [1, 2, 3]) replies.push(await call('POST', `${url}/todos`, todo()))
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 429])
  expect(replies[2]).toMatchObject({
    headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
    body: { error: { code: 'rate_limited' } },
  })
})

test('other origins get access only when it is configured', async () => {
  const open = await api.serve(api.router({ corsOrigins: ['https://app.example'] }))
  const allowed = async (url, Origin) =>
    (await call('GET', `${url}/health`, undefined, { Origin })).headers[
      'access-control-allow-origin'
    ]
  expect(await allowed(api.url, 'https://app.example')).toBeUndefined()
  expect(await allowed(open, 'https://other.example')).toBeUndefined()
  expect(await allowed(open, 'https://app.example')).toBe('https://app.example')
  expect((await call('GET', '/health')).headers['x-content-type-options']).toBe('nosniff')
})
