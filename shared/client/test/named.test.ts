import { afterEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { createClient, defineWrite } from '../index.ts'
import { sendNamed } from '../send/named.ts'
import { createConfirmer } from '../writes/confirm.ts'
import { make } from '../writes/make.ts'

afterEach(() => vi.unstubAllGlobals().useRealTimers())

const AGAIN = 'try again'
const accepted = (result, txid = null) => ({ status: 'accepted', result, txid })
const rejected = (message, more = {}) => ({
  status: 'rejected',
  error: { code: 'refused', message, ...more },
})

/** Makes one try, which gets this reply. A string is sent as it is, and anything else as JSON. */
async function send(status: number, body, more = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body)
  const fetch = vi.fn(async () => new Response(text || null, { status }))
  vi.stubGlobal('fetch', fetch)
  const request = (json) => ({ url: '/take?till=2', json })
  const take = defineWrite({ name: 'take', args: z.object({ count: z.int() }), request, ...more })
  const headers = () => ({ Authorization: 'Bearer token' })
  const client = createClient({ api: 'http://127.0.0.1/api', user: 'ann', headers })
  const made = make(client, take({ count: 1 }), [])
  let why: string
  const answer = await sendNamed(made, client.closed, client).then(
    ([{ id: _, ...answer }]) => answer,
    (error) => {
      why = error.message
      return AGAIN
    },
  )
  return { answer, why, made, sent: fetch.mock.calls[0] }
}

test('a try carries the write’s key, its author and the client’s credentials', async () => {
  const { made, sent } = await send(204, '')
  const [url, { method, body, headers }] = sent
  expect([method, url, body]).toEqual([
    'POST',
    'http://127.0.0.1/api/take?till=2&as=ann',
    '{"count":1}',
  ])
  expect(headers.get('Idempotency-Key')).toBe(made.id)
  expect(headers.get('Authorization')).toBe('Bearer token')
})

const fields = { count: 'Too many.' }
const LONG_TXID = 2 ** 32 * 3 + 7

test.each([
  [200, { left: 9 }, accepted({ left: 9 })],
  [201, [1], accepted([1])],
  [200, 'null', accepted(null)],
  [200, '"ok"', accepted('ok')],
  [200, ' \n', accepted(undefined)],
  [204, '', accepted(undefined)],
  [200, { txid: 7 }, accepted({ txid: 7 }, 7)],
  [200, { txid: '7' }, accepted({ txid: '7' }, 7)],
  [200, { txid: LONG_TXID }, accepted({ txid: LONG_TXID }, 7)],
  [200, { txid: '18446744069414584327' }, accepted({ txid: '18446744069414584327' }, 7)],
  [200, { txid: 'ch_7' }, accepted({ txid: 'ch_7' })],

  // Answers of `once`, whatever their status, and an app's own rows that only resemble them.
  [200, accepted({ left: 9 }, 7), accepted({ left: 9 }, 7)],
  [200, rejected('Sold out.', { fields }), rejected('Sold out.', { fields })],
  [500, rejected('Sold out.'), rejected('Sold out.')],
  [200, { status: 'accepted' }, accepted({ status: 'accepted' })],
  [200, { id: 1, ...rejected('Fraud.') }, accepted({ id: 1, ...rejected('Fraud.') })],

  [
    422,
    { error: { code: 'few', message: 'No.', fields } },
    rejected('No.', { code: 'few', fields }),
  ],
  [422, { error: 'No.', fields }, rejected('No.', { fields })],
  [422, { message: 'No.', errors: { count: ['Too', 'many.'] } }, rejected('No.', { fields })],
  [422, { message: 'No.', errors: [{ path: 'count' }] }, rejected('No.')],
  [404, { detail: 'No.' }, rejected('No.', { code: 'not_found' })],
  [418, { code: 12 }, rejected('The server refused it (418).')],
  [422, 'null', rejected('The server refused it (422).')],

  [200, '<!doctype html><title>Sign in</title>', AGAIN],
  [200, '{"txid": 7', AGAIN],
  [403, '<h1>Forbidden</h1>', AGAIN],
  [404, '', AGAIN],
  ...[401, 408, 425, 429, 500, 503].map((status) => [status, { message: 'No.' }, AGAIN]),
])('a reply of %i with %j is read as the docs say', async (status, body, expected) => {
  expect((await send(status, body)).answer).toEqual(expected)
})

test('`answer` replaces that reading, and is given text that is not JSON', async () => {
  function answer({ status, body }) {
    if (body === 'OK') return { status: 'accepted', txid: '7' }
    if (body?.ok === false) return rejected(`${body.why} (${status})`)
    if (status === 500) throw new Error('It cannot read this.')
  }
  const read = async (status, body) => (await send(status, body, { answer })).answer
  expect(await read(200, 'OK')).toEqual(accepted(undefined, 7))
  expect(await read(200, { ok: false, why: 'No.' })).toEqual(rejected('No. (200)'))
  expect(await read(200, { left: 9 })).toBe(AGAIN)
  expect(await read(500, '')).toBe(AGAIN)
})

test('two open clients of one user send a named write once', async () => {
  vi.useFakeTimers()
  const held = new Set()
  const request = async (name, _, hold) => hold(!held.has(name) && held.add(name))
  vi.stubGlobal('navigator', { locks: { query: async () => ({}), request } })
  const fetch = vi.fn(async () => Response.json({}))
  vi.stubGlobal('fetch', fetch)
  vi.resetModules()
  const core = await import('../index.ts')
  const take = core.defineWrite({ name: 'take', args: z.int(), request: () => ({ url: '/take' }) })
  const options = { api: 'http://127.0.0.1', user: 'ann', writes: [take] }
  const [outbox] = [core.createClient(options), core.createClient(options)].map(
    core.memoryOutboxes(),
  )
  void outbox.deliver(outbox.prepare(take(1)), () => {})
  await vi.advanceTimersByTimeAsync(10_000)
  expect(fetch).toHaveBeenCalledTimes(1)
})

test('a row with a temporary key waits for its txid, however late sync is', async () => {
  vi.useFakeTimers()
  const vouch = vi.fn()
  const holds = (question) => question({ get: () => undefined })
  const writes = [{ table: 'sales', operation: 'insert', value: { id: -1_000_000_001 } }]
  createConfirmer(new Map(), { catchUp: async () => {}, holds, vouch })([
    { id: 'with a txid', writes, ...accepted({}, 7) },
    { id: 'without', writes, ...accepted({}) },
  ])
  await vi.runAllTimersAsync()
  expect(vouch.mock.calls).toEqual([['without']])
})

test('typed text stays until the rows show it, or what was typed after it', async () => {
  vi.useFakeTimers()
  const [vouch, row] = [vi.fn(), { id: 1, body: '' }]
  const holds = (question) => question({ get: () => row })
  const confirm = createConfirmer(new Map(), { catchUp: async () => {}, holds, vouch })
  const typed = ['one', 'one two', 'one two three'].map((body) => ({
    id: body,
    field: 'body',
    writes: [{ table: 'notes', operation: 'update', value: { id: 1, body } }],
    ...accepted({}),
  }))
  async function leavingAt(body) {
    row.body = body
    confirm(typed)
    await vi.runAllTimersAsync()
    return vouch.mock.calls.splice(0).flat()
  }
  expect([await leavingAt(''), await leavingAt('one two')]).toEqual([[], ['one', 'one two']])
})

test.each([
  [401, {}, 'Sign in'],
  [200, { answer: ({ body }) => body.errors.map(String) }, 'nor rejects "take"'],
])('a %i that settles nothing is explained to a person', async (status, more, words) => {
  expect((await send(status, {}, more)).why).toContain(words)
})

test('an app’s own reading can fall back on the usual one, and never sees an ended session', async () => {
  const answer = ({ status, usual }) =>
    status >= 400 ? { status: 'rejected', error: { fields } } : usual
  const replies = [
    [200, { left: 9 }],
    [422, ''],
    [401, {}],
    [503, {}],
  ]
  const answers = []
  for (const [status, body] of replies) answers.push((await send(status, body, { answer })).answer)
  expect(answers).toEqual([
    accepted({ left: 9 }),
    rejected('The server refused it.', { fields }),
    AGAIN,
    AGAIN,
  ])
})
