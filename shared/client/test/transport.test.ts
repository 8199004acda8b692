import fc from 'fast-check'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { createConnection } from '../connection.ts'
import { asPollReplies } from '../events.ts'
import { createTransport } from '../transport.ts'

const EVENTS = { 'Content-Type': 'text/event-stream' }
const UP_TO_DATE = { headers: { control: 'up-to-date' } }
const change = (lsn, op_position, title = '') => ({
  value: { title },
  headers: { operation: 'insert', lsn: `${lsn}`, op_position },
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
      async function* texts() {
        let rest = `: open\n\n${asEvents([...log, change(999, 0, 'never committed')])}`
        while (rest) {
          const cut = cuts.next().value + 1
          yield rest.slice(0, cut)
          rest = rest.slice(cut)
        }
      }
      const given = []
      for await (const reply of asPollReplies(new Response(), texts())) {
        given.push(...(await reply.json()))
        const { lsn, op_position } = given.at(-2).headers
        expect([given.at(-1), reply.headers.get('electric-offset')]).toEqual([
          UP_TO_DATE,
          `${lsn}_${op_position}`,
        ])
      }
      expect(given).toEqual(log)
    }),
    { seed: 1, numRuns: 50 },
  )
})

/** Gives a function that makes a live request, and says what it took to answer it. */
function reader(answerStream, options = {}) {
  const asked = []
  vi.stubGlobal('fetch', async (url, { signal }) => {
    asked.push(url.includes('live_sse') ? 'stream' : 'poll')
    return url.includes('live_sse') ? answerStream(signal) : new Response('[]')
  })
  const ended = new AbortController()
  onTestFinished(() => ended.abort())
  const ask = createTransport(createConnection(options), ended.signal)
  return async (withinMs = 3000) => {
    const reply = ask(new URL('http://localhost/?live=true'), { signal: ended.signal })
    await vi.advanceTimersByTimeAsync(withinMs)
    return [...asked.splice(0), (await reply).status]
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
  ['refused', () => new Response('', { status: 400 })],
  ['cut', () => Promise.reject(new TypeError())],
])('after a stream that is %s, polls take over within seconds, and stay', async (_, answer) => {
  const next = reader(answer)
  expect([await next(), await next()]).toEqual([
    ['stream', 'poll', 200],
    ['poll', 200],
  ])
})

test('a stream that falls silent is given up, and one bad stream after it is forgiven', async () => {
  const answers = [() => staysOpen(asEvents([change(1, 0), UP_TO_DATE])), never, never]
  const next = reader((signal) => answers.shift()(signal))
  expect([await next(), await next(26_000), await next(), await next(), await next()]).toEqual([
    ['stream', 200],
    ['poll', 200],
    ['stream', 'poll', 200],
    ['stream', 'poll', 200],
    ['poll', 200],
  ])
})

test('a stream that is told to wait is not asked for again as a poll', async () => {
  expect(await reader(() => new Response('', { status: 429 }))()).toEqual(['stream', 429])
})

test('a client that is set to polls asks for no stream', async () => {
  expect(await reader(never, { transport: 'polls' })()).toEqual(['poll', 200])
})
