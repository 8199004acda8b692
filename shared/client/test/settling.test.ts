import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { createConnection } from '../http/connection.ts'
import { request, Unsettled } from '../http/request.ts'
import { keepTrying } from '../http/retry.ts'
import { advance, isSynced, nothingSynced } from '../read/synced.ts'
import { nextBatch } from '../send/api.ts'
import { startSender } from '../send/sender.ts'

const events = new EventTarget()

beforeEach(() => {
  vi.useFakeTimers()
  vi.stubGlobal('addEventListener', events.addEventListener.bind(events))
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

function failForEver(error) {
  const times = []
  void keepTrying(async () => {
    times.push(Date.now())
    throw error
  })
  return () => times.slice(1).map((time, index) => time - times[index])
}

test('pauses grow to at most 5 s, with jitter, and tries never run out', async () => {
  const pauses = failForEver(new Error())
  await vi.advanceTimersByTimeAsync(3_600_000)
  const late = pauses().slice(10)
  expect(late.length).toBeGreaterThan(700)
  expect(late.filter((pause) => pause < 2500 || pause > 5000)).toEqual([])
  expect(new Set(late).size).toBeGreaterThan(100)
})

test('Retry-After is honoured, until the network comes back', async () => {
  const pauses = failForEver(
    new Unsettled(new Response(null, { status: 429, headers: { 'Retry-After': '30' } })),
  )
  await vi.advanceTimersByTimeAsync(31_000)
  events.dispatchEvent(new Event('online'))
  await vi.advanceTimersByTimeAsync(0)
  expect(pauses()).toEqual([30_000, 1000])
})

test('a reply that is slow but moving is not cut off', async () => {
  let body: ReadableStreamDefaultController
  let signal: AbortSignal
  vi.stubGlobal('fetch', async (_url, init) => {
    signal = init.signal
    return new Response(
      new ReadableStream({
        start: (controller) => {
          body = controller
        },
      }),
    )
  })
  void request('/', {})
  for (const _ of [1, 2, 3]) {
    await vi.advanceTimersByTimeAsync(14_000)
    body.enqueue(new Uint8Array(1))
  }
  expect(signal.aborted).toBe(false)
  await vi.advanceTimersByTimeAsync(15_001)
  expect(signal.aborted).toBe(true)
})

test('a 32-bit txid is found in a 64-bit snapshot, after a wraparound too', () => {
  const snapshot = { xmin: `${2 ** 32 - 2}`, xmax: `${2 ** 32 + 5}`, xip_list: [`${2 ** 32 + 3}`] }
  const found = (txid) => isSynced({ status: 'accepted', txid }, { ...nothingSynced(), snapshot })
  expect([2 ** 32 - 9, 3, 4, 5].map(found)).toEqual([true, false, true, false])
})

test('the txids that are remembered are bounded, and a long-past write still counts as synced', () => {
  const table = { name: 'notes', schema: z.object({}) }
  const txids = Array.from({ length: 30_000 }, (_, index) => 100 + index)
  const snapshot = { xmin: '5', xmax: '5', xip_list: [] }
  const synced = advance(table, nothingSynced(), { snapshot, rows: {}, txids })
  const found = (txid) => isSynced({ status: 'accepted', txid }, synced)
  expect([synced.txids.size, ...[100, 30_099, 30_100].map(found)]).toEqual([
    10_000,
    true,
    true,
    false,
  ])
})

test('a batch keeps within both limits, and always holds the first transaction', () => {
  const transaction = (title) => ({ id: 'x', writes: [{ value: { title } }] })
  expect(nextBatch(Array(1500).fill(transaction('a')))).toHaveLength(1000)
  const wide = nextBatch(Array(1000).fill(transaction('語'.repeat(500))))
  expect(Buffer.byteLength(JSON.stringify({ transactions: wide }))).toBeLessThan(2 ** 20)
  expect(nextBatch([transaction('x'.repeat(2 ** 21)), transaction('a')])).toHaveLength(1)
})

test('batches shrink until one gets through a slow uplink', async () => {
  vi.stubGlobal('location', { href: 'http://localhost' })
  vi.stubGlobal('fetch', async (_url, { body, signal }) => {
    if (!body) return new Response()
    if (body.length > 20_000)
      await new Promise((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason)),
      )
    return Response.json({
      results: JSON.parse(body).transactions.map(({ id }) => ({ id, status: 'accepted', txid: 1 })),
    })
  })
  const backlog = Array(1000).fill({ id: 'x', writes: [{ value: { title: 'x'.repeat(200) } }] })
  const outbox = {
    unanswered: () => backlog,
    markSending() {},
    record: (results) => backlog.splice(0, results.length),
  }
  startSender(createConnection({}), outbox)()
  await vi.advanceTimersByTimeAsync(600_000)
  expect(backlog).toHaveLength(0)
})

test("Retry-After as a date is measured by the server's clock", () => {
  const headers = {
    Date: 'Tue, 01 Jan 2002 00:00:00 GMT',
    'Retry-After': 'Tue, 01 Jan 2002 00:00:09 GMT',
  }
  expect(new Unsettled(new Response(null, { status: 503, headers })).retryAfterMs).toBe(9000)
})

/** Sends 100 small transactions to a server for which `refuses(body)` may give a status. */
function sendHundred(refuses) {
  const connection = createConnection({ api: 'http://localhost' })
  const backlog = Array.from({ length: 100 }, (_, id) => ({
    id: `${id}`,
    writes: [{ value: { title: 'x'.repeat(200) } }],
  }))
  const recorded = []
  let txid = 0
  vi.stubGlobal('fetch', async (_url, { body }) => {
    const status = refuses(body, connection)
    if (status) return new Response(null, { status })
    txid++
    return Response.json({
      results: JSON.parse(body).transactions.map(({ id }) => ({ id, status: 'accepted', txid })),
    })
  })
  const record = (results) => recorded.push(...results) && backlog.splice(0, results.length)
  startSender(connection, { unanswered: () => backlog, markSending() {}, record })()
  return recorded
}

test('a limit on size that shows as a 502 is learnt too', async () => {
  const recorded = sendHundred((body) => body.length > 2048 && 502)
  await vi.advanceTimersByTimeAsync(15_000)
  expect(recorded).toHaveLength(100)
})

test('an answer that was on its way when a shape started over is asked for again', async () => {
  let requests = 0
  const recorded = sendHundred(
    (_, connection) => void (requests++ === 0 && connection.startOvers.count++),
  )
  await vi.advanceTimersByTimeAsync(1000)
  expect(new Set(recorded.map(({ txid }) => txid))).toEqual(new Set([2]))
})

/** A sender whose requests wait for `end`. Like pattern 3's, its outbox wakes it at each change. */
function sendByHand() {
  const [backlog, requests] = [[], []]
  vi.stubGlobal('fetch', (url, { body }) => {
    if (!url.includes('changes')) return new Promise(() => {})
    const ids = JSON.parse(body).transactions.map(({ id }) => id)
    const results = ids.map((id) => ({ id, status: 'accepted', txid: 1 }))
    return new Promise((reply) =>
      requests.push({
        ids: ids.join(''),
        end: (other) => reply(other ?? Response.json({ results })),
      }),
    )
  })
  const record = (results) =>
    backlog.splice(0, backlog.findIndex(({ id }) => id === results.at(-1)?.id) + 1)
  const outbox = { unanswered: () => [...backlog], markSending: () => queueMicrotask(wake), record }
  const connection = createConnection({ api: 'http://localhost' })
  onTestFinished(connection.close)
  const wake = startSender(connection, outbox)

  /** A text makes a write with that id. Gives the ids in each request so far. */
  async function after(action, milliseconds = 0) {
    if (typeof action === 'string') wake(backlog.push({ id: action, writes: [] }))
    await vi.advanceTimersByTimeAsync(milliseconds)
    return requests.map(({ ids }) => ids)
  }
  return { backlog, requests, connection, after }
}
const wait3 = () => new Response(null, { status: 429, headers: { 'Retry-After': '3' } })

test('a write goes at once with those on their way, in two requests at most', async () => {
  const { requests, after } = sendByHand()
  expect([await after('a'), await after('b'), await after('c')].at(-1)).toEqual(['a', 'ab'])
  expect(await after(requests[1].end())).toEqual(['a', 'ab', 'c'])
})

test.each([
  ['the only request', [wait3]],
  ['the later of two', [() => new Response(null, { status: 502 }), wait3]],
  ['the earlier of two', [wait3, () => undefined]],
])('nothing is sent during a pause that %s was told to make', async (_, replies) => {
  const { requests, after } = sendByHand()
  for (const index of replies.keys()) await after(`${index}`)
  for (const [index, reply] of replies.entries()) await after(requests[index].end(reply()))
  expect(await after('new', 2900)).toHaveLength(replies.length)
  expect(await after(undefined, 200)).toHaveLength(replies.length + 1)
})

test('a write does not overtake a withdrawn one that is still on its way', async () => {
  const { backlog, after } = sendByHand()
  await after('a')
  Object.assign(backlog[0], { status: 'rejected', error: { code: 'unconfirmed' } })
  expect(await after('b')).toEqual(['a'])
})

test('an overtaken request is not repeated because a shape started over', async () => {
  const { requests, connection, after } = sendByHand()
  await after('a')
  await after('b')
  await after(requests[1].end())
  connection.startOvers.count++
  expect(await after(requests[0].end())).toEqual(['a', 'ab'])
})
