import fc from 'fast-check'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { createConnection } from '../http/connection.ts'
import { readEvents } from '../read/events.ts'
import { readLog } from '../read/log.ts'

const EVENTS = { 'Content-Type': 'text/event-stream' }
const UP_TO_DATE = { headers: { control: 'up-to-date' } }
const change = (lsn, op_position, title = '') => ({
  value: { title },
  headers: { operation: 'insert', lsn: `${lsn}`, op_position, last: true },
})
const asEvents = (messages) => messages.map((each) => `data: ${JSON.stringify(each)}\n\n`).join('')

test('however a stream is cut up, replies hold whole transactions, once, with their offset', async () => {
  const transactions = fc.array(fc.array(fc.string({ unit: 'binary' }), { minLength: 1 }))
  await fc.assert(
    fc.asyncProperty(transactions, fc.infiniteStream(fc.nat(200)), async (titles, cuts) => {
      const log = titles.flatMap((some, lsn) => [
        ...some.map((title, index) => change(lsn + 1, index * 2, title)),
        UP_TO_DATE,
      ])
      let rest = Buffer.from(`: open\n\n${asEvents([...log, change(999, 0, 'never committed')])}`)
      function pull(body) {
        const cut = cuts.next().value + 1
        body.enqueue(rest.subarray(0, cut))
        rest = rest.subarray(cut)
        if (rest.length === 0) body.close()
      }
      const given = []
      for await (const reply of readEvents(new Response(new ReadableStream({ pull })), {}, 1000)) {
        given.push(...reply.messages)
        const { lsn, op_position } = given.at(-2).headers
        expect([given.at(-1), reply.offset]).toEqual([UP_TO_DATE, `${lsn}_${op_position}`])
      }
      expect(given).toEqual(log)
    }),
    { seed: 1, numRuns: 50 },
  )
})

/** Gives a function that waits for the next live reply, and says which requests it took. */
function reader(answerStream, options = {}) {
  const asked = []
  let cursor = 0
  vi.stubGlobal('fetch', async (url, { signal }) => {
    asked.push(url.includes('live_sse') ? 'stream' : url.includes('live') ? 'poll' : 'catch-up')
    if (url.includes('live_sse')) return answerStream(signal)
    const more = url.includes('live')
      ? { 'electric-cursor': `${++cursor}` }
      : { 'electric-schema': '{}' }
    const headers = { 'electric-handle': 'h', 'electric-offset': '0_inf', ...more }
    return Response.json([UP_TO_DATE], { headers })
  })
  const ended = new AbortController()
  onTestFinished(() => ended.abort())
  const source = {
    connection: createConnection(options),
    url: 'http://localhost/',
    signal: ended.signal,
  }
  const log = readLog({ ...source, alarm: { started() {}, heard() {} } }, {})
  const caughtUp = log.next().then(() => asked.splice(0))
  return async (withinMs = 3000) => {
    await caughtUp
    const reply = log.next().then(
      () => 200,
      ({ status }) => status,
    )
    await vi.advanceTimersByTimeAsync(withinMs)
    const status = await reply
    return [...asked.splice(0), status]
  }
}
const never = (signal) => new Promise((_, fail) => signal.addEventListener('abort', fail))
const staysOpen = (text) =>
  new Response(new ReadableStream({ start: (body) => text && body.enqueue(Buffer.from(text)) }), {
    headers: EVENTS,
  })

beforeEach(() => vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

test.each([
  ['held back whole', never],
  ['held back after its headers', () => staysOpen('')],
  ['held back in mid-transaction', () => staysOpen(`: open\n\n${asEvents([change(1, 0)])}`)],
  [
    'given a message with no offset',
    () => staysOpen(asEvents([{ headers: { event: 'move-out' } }, UP_TO_DATE])),
  ],
  ['a replay', () => staysOpen(asEvents([change('0', 0), UP_TO_DATE]))],
  ['answered by a gateway', () => new Response('', { status: 502 })],
  ['refused', () => new Response('', { status: 400 })],
  ['cut', () => Promise.reject(new TypeError())],
])('after a stream that is %s, polls take over within seconds', async (_, answer) => {
  const next = reader(answer)
  expect([await next(), await next()]).toEqual([
    ['stream', 'poll', 200],
    ['poll', 200],
  ])
})

test('a stream that is quiet after a change is followed by another, and a failed one after ever longer', async () => {
  const answers = [() => staysOpen(asEvents([change(1, 0), UP_TO_DATE]))]
  const next = reader((signal) => (answers.shift() ?? never)(signal))
  expect([await next(), await next(30_000)]).toEqual([
    ['stream', 200],
    ['stream', 'poll', 200],
  ])
  const minutes = []
  for (let minute = 0; minute < 6; minute++) minutes.push((await next(61_000))[0])
  expect(minutes).toEqual(['poll', 'stream', 'poll', 'stream', 'poll', 'poll'])
})

const dropsAtOnce = (drop) => () => {
  const steps = [(body) => body.enqueue(Buffer.from(': open\n\n')), drop]
  return new Response(
    new ReadableStream({ pull: (body) => void setTimeout(steps.shift() ?? (() => {}), 10, body) }),
    { headers: EVENTS },
  )
}

test.each([
  ['breaks', (body) => body.error(new TypeError())],
  ['ends', (body) => body.close()],
])(
  'after a stream that %s just after its first line, events go on, but in no storm',
  async (_, drop) => {
    const next = reader(dropsAtOnce(drop))
    expect(await next(100)).toEqual(['stream', 'catch-up', 200])
    const second = next(0)
    await vi.advanceTimersByTimeAsync(500)
    expect(await Promise.race([second, 'waiting'])).toBe('waiting')
    await vi.advanceTimersByTimeAsync(1000)
    expect(await second).toEqual(['stream', 'catch-up', 200])
  },
)

test('a stream that is told to wait is not asked for again as a poll', async () => {
  const busy = new Response('', { status: 429, headers: { 'Retry-After': '1' } })
  expect(await reader(() => busy)()).toEqual(['stream', 429])
})

test('a client that is set to polls asks for no stream', async () => {
  expect(await reader(never, { transport: 'polls' })()).toEqual(['poll', 200])
})
