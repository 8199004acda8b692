import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { createQueue } from '../queue.ts'
import { nothingSynced } from '../synced.ts'
import { newWrite } from '../table.ts'

const synced = { ...nothingSynced(), snapshot: { xmin: '9', xmax: '9', xip_list: [] } }
const shape = { table: { name: 'todos' }, current: () => synced, subscribe: () => () => {} }
const server = { isDown: false, requests: [] }

beforeEach(() => {
  Object.assign(server, { isDown: false, requests: [] })
  vi.useFakeTimers()
  vi.stubGlobal('addEventListener', () => {})
  vi.stubGlobal('location', { href: 'http://localhost' })
  vi.stubGlobal('fetch', async (url, { body }) => {
    const { transactions, title } = JSON.parse(body)
    const titles = transactions?.map(({ writes }) => writes[0].value.title) ?? [title]
    server.requests.push(`${new URL(url).pathname} ${titles.join('')}`)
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
  await vi.runAllTimersAsync()
  expect(server.requests).toEqual(['/api/todos a', '/api/todos b', '/api/todos c'])
})

test('one write is tried through an outage, and the rest follow together, each with its own outcome', async () => {
  server.isDown = true
  const [first, ...rest] = deliverAll(createQueue(shape, { batch: true }), 'abxc')
  await vi.advanceTimersByTimeAsync(20_000)
  expect(new Set(server.requests.splice(0))).toEqual(new Set(['/api/todos a']))
  expect([first.at(-1), rest]).toEqual(['queued', [[], [], []]])

  server.isDown = false
  await vi.runAllTimersAsync()
  expect(server.requests).toEqual(['/api/todos a', '/api/changes bxc'])
  expect(rest).toEqual(['accepted', 'rejected', 'accepted'].map((end) => ['sending', end]))
})

test('a backlog too long for one request goes in several, in order', async () => {
  const letters = Array.from({ length: 2500 }, (_, index) => 'abcdefg'[index % 7]).join('')
  const reports = deliverAll(createQueue(shape, { batch: true }), letters)
  await vi.runAllTimersAsync()

  const sent = server.requests.map((line) => line.split(' ')[1])
  expect([sent.map(({ length }) => length), sent.join('')]).toEqual([[1, 1000, 1000, 499], letters])
  expect(new Set(reports.map(String))).toEqual(new Set(['sending,accepted']))
})

test.each([
  ['waits for the frame', false, []],
  ['sends at once from a hidden tab', true, ['/api/todos a']],
])('`paintFirst` %s', async (_, hidden, beforeAnyTimer) => {
  vi.stubGlobal('document', { hidden })
  deliverAll(createQueue(shape, { paintFirst: true }), 'a')
  await Promise.resolve()
  expect(server.requests).toEqual(beforeAnyTimer)
  await vi.runAllTimersAsync()
  expect(server.requests).toEqual(['/api/todos a'])
})
