import { createClient } from '@write-patterns/client/client'
import { afterPaint, memoryOutboxes } from '@write-patterns/client/memory/outbox'
import { insert } from '@write-patterns/client/table'
import { newTransaction } from '@write-patterns/client/writes/transaction'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { createQueue } from '../queue.ts'
import { createShape } from '../shape.ts'
import { newWrite } from '../writes.ts'

const [shape, other] = ['todos', 'notes'].map((name) =>
  createShape({ name, schema: z.object({ id: z.string() }) }),
)
const server = { isDown: false, requests: [] }

beforeEach(() => {
  Object.assign(server, { isDown: false, requests: [] })
  vi.useFakeTimers()
  vi.stubGlobal('addEventListener', () => {})
  vi.stubGlobal('location', { href: 'http://localhost' })
  vi.stubGlobal('fetch', async (url, { body }) => {
    if (!body) return new Promise(() => {})
    const { transactions, title } = JSON.parse(body)
    const titles = transactions?.map(({ writes }) => writes[0].value.title) ?? [title]
    server.requests.push(
      `${url.replace(/^http:..localhost|.idempotency_key.*/g, '')} ${titles.join('')}`,
    )
    if (server.isDown) throw new TypeError('Failed to fetch')

    const refused = { status: 'rejected', error: { code: 'refused', message: 'No.' } }
    const results = transactions?.map(({ id }, index) => ({
      id,
      ...(titles[index] === 'x' ? refused : { status: 'accepted', txid: 1 }),
    }))
    return Response.json({ txid: 1, results })
  })
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

/** Delivers a write for each letter, and gives the statuses that each has reported. */
function deliverAll(deliver, letters: string) {
  return [...letters].map((title) => {
    const statuses = []
    const write = newWrite({ operation: 'insert', value: { id: title, title } })
    deliver(write, ({ status }) => statuses.push(status))
    return statuses
  })
}

test('without `batch`, a backlog needs only the REST routes', async () => {
  deliverAll(createQueue(shape), 'abc')
  await vi.advanceTimersByTimeAsync(6000)
  expect(server.requests).toEqual(['/api/todos a', '/api/todos b', '/api/todos c'])
})

test('a backlog waits out an outage, and each write then gets its own outcome', async () => {
  server.isDown = true
  const reports = deliverAll(createQueue(shape, { batch: true }), 'abxc')
  await vi.advanceTimersByTimeAsync(20_000)
  expect(reports.map((statuses) => statuses.at(-1))).toEqual(Array(4).fill('queued'))

  Object.assign(server, { isDown: false, requests: [] })
  await vi.advanceTimersByTimeAsync(6000)
  expect(server.requests).toEqual(['/api/changes a', '/api/changes bxc'])
  expect(reports.map((statuses) => statuses.at(-1))).toEqual([
    'accepted',
    'accepted',
    'rejected',
    'accepted',
  ])
})

test('a backlog too long for one request goes in several, in order', async () => {
  const letters = Array.from({ length: 2500 }, (_, index) => 'abcdefg'[index % 7]).join('')
  const reports = deliverAll(createQueue(shape, { batch: true }), letters)
  await vi.advanceTimersByTimeAsync(6000)

  const sent = server.requests.map((line) => line.split(' ')[1])
  expect([sent.map(({ length }) => length), sent.join('') === letters]).toEqual([
    [1000, 1000, 500],
    true,
  ])
  expect(new Set(reports.map(String))).toEqual(new Set(['sending,accepted']))
})

test('the queues of two tables keep order between them', async () => {
  server.isDown = true
  for (const [table, letter] of [
    [shape, 'a'],
    [other, 'b'],
    [shape, 'c'],
  ])
    deliverAll(createQueue(table), letter)
  await vi.advanceTimersByTimeAsync(20_000)
  Object.assign(server, { isDown: false, requests: [] })
  await vi.advanceTimersByTimeAsync(6000)
  expect(server.requests).toEqual(['/api/todos a', '/api/notes b', '/api/todos c'])
})

test("a closed client's writes wait for that user, and go under nobody else's name", async () => {
  const outboxOf = memoryOutboxes()
  const write = (client, title) =>
    outboxOf(client).deliver(newTransaction([insert(shape.table, { id: title, title })]), () => {})
  server.isDown = true
  const ann = createClient({ user: 'ann' })
  write(ann, 'a')
  await vi.advanceTimersByTimeAsync(1000)
  ann.close()

  Object.assign(server, { isDown: false, requests: [] })
  write(createClient({ user: 'bob' }), 'b')
  await vi.advanceTimersByTimeAsync(20_000)
  write(createClient({ user: 'ann' }), 'c')
  await vi.advanceTimersByTimeAsync(6000)
  expect(server.requests).toEqual(['/api/changes?as=bob b', '/api/changes?as=ann ac'])
})

test.each([
  ['waits for the frame', false, []],
  ['sends at once from a hidden tab', true, ['sent']],
])('afterPaint %s', async (_, hidden, beforeAnyTimer) => {
  vi.stubGlobal('document', { hidden })
  const sent = []
  afterPaint(async () => sent.push('sent'))
  expect(sent).toEqual(beforeAnyTimer)
  await vi.runAllTimersAsync()
  expect(sent).toEqual(['sent'])
})
