import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { createClient } from '../client.ts'
import { followShape } from '../read/follow.ts'

// A mock of what real Electric does and the stand-in does not.
const table = { name: 'notes', schema: z.object({ id: z.string() }) }
const row = (id) => ({ key: id, value: { id }, headers: { operation: 'insert' } })
const inLog = (id, last = undefined) => ({
  ...row(id),
  headers: { operation: 'insert', lsn: '9', last },
})
const SNAPSHOT_END = { headers: { control: 'snapshot-end', xmin: '5', xmax: '5', xip_list: [] } }
const UP_TO_DATE = { headers: { control: 'up-to-date', global_last_seen_lsn: '1' } }
const never = () => new Promise(() => {})

function reply(url, offset, body) {
  const isLive = url.searchParams.has('live')
  const headers = {
    'electric-handle': 'h',
    'electric-offset': offset,
    ...(isLive ? { 'electric-cursor': offset } : { 'electric-schema': '{"id":{"type":"text"}}' }),
    ...(offset !== '0_0' && { 'electric-up-to-date': '' }),
  }
  return new Response(Array.isArray(body) ? JSON.stringify(body) : body, { headers })
}

/** `log` answers each request after the snapshot, by its offset and whether it is live. */
function follow(log) {
  vi.stubGlobal('fetch', async (address) => {
    const url = new URL(address)
    const offset = url.searchParams.get('offset')
    if (offset === '-1') return reply(url, '0_0', [row('first'), SNAPSHOT_END])
    const answer = log[`${offset}${url.searchParams.has('live') ? ' live' : ''}`]
    return answer ? reply(url, ...answer()) : never()
  })
  const client = createClient({ api: 'http://localhost/api', tables: [table] })
  client.shapes.subscribe(() => {})
  onTestFinished(client.close)
  return {
    synced: () => client.shapes.current().get(table.name),
    ids: () => [...client.shapes.current().get(table.name).rows.keys()],
  }
}

beforeEach(() => vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

test('an offset that runs ahead of a large transaction skips none of its rows', async () => {
  const { ids } = follow({
    '0_0': () => ['9_500', [UP_TO_DATE]],
    '0_inf live': () => ['9_900', [row('early'), row('late'), UP_TO_DATE]],
    '9_500 live': () => ['9_900', [row('late'), UP_TO_DATE]],
  })
  await expect.poll(ids).toEqual(['first', 'early', 'late'])
})

test.each([
  ['a part of a transaction waits for the rest', [inLog('late', true)], ['first', 'early', 'late']],
  ['a whole transaction that lacks `last` waits for no further change', [], ['first', 'early']],
])('%s', async (_, rest, expected) => {
  let seenMeanwhile: unknown
  const { ids } = follow({
    '0_0': () => ['0_inf', [UP_TO_DATE]],
    '0_inf live': () => ['9_500', [inLog('early'), UP_TO_DATE]],
    '9_500': () => {
      seenMeanwhile = ids()
      return ['9_900', [...rest, UP_TO_DATE]]
    },
  })
  await expect.poll(ids).toEqual(expected)
  expect(seenMeanwhile).toEqual(['first'])
})

test("Electric's own error is quoted, and not blamed on a proxy", async () => {
  const { synced } = follow({})
  vi.stubGlobal('fetch', async () => Response.json({ error: 'No database' }, { status: 503 }))
  await expect
    .poll(() => vi.advanceTimersByTimeAsync(1000).then(() => synced().trouble?.message))
    .toContain('The server answers 503: No database')
})

test("a subquery's move-in wipes nothing, and its move-out is refused in words", async () => {
  const moveOut = () => ['8_0', [{ headers: { event: 'move-out', patterns: [] } }, UP_TO_DATE]]
  const { ids, synced } = follow({
    '0_0': () => ['0_inf', [UP_TO_DATE]],
    '0_inf live': () => ['7_0', [row('moved in'), SNAPSHOT_END, UP_TO_DATE]],
    '7_0 live': moveOut,
    '7_0': moveOut,
  })
  await expect.poll(ids).toEqual(['first', 'moved in'])
  await vi.advanceTimersByTimeAsync(10_000)
  expect([ids(), synced().trouble.message]).toEqual([
    ['first', 'moved in'],
    expect.stringContaining('subquery'),
  ])
})

test('a live reply that takes minutes to arrive is not cut off', async () => {
  let requests = 0
  const bytes = [...new TextEncoder().encode(JSON.stringify([row('slow'), UP_TO_DATE]))]
  async function pull(body) {
    await new Promise((resolve) => setTimeout(resolve, 1000))
    if (bytes.length > 0) body.enqueue(Uint8Array.of(bytes.shift()))
    else body.close()
  }
  const { ids } = follow({
    '0_0': () => ['0_inf', [UP_TO_DATE]],
    '0_inf live': () => requests++ >= 0 && ['7_0', new ReadableStream({ pull })],
  })
  await expect.poll(() => requests).toBe(1)
  await vi.advanceTimersByTimeAsync(180_000)
  await expect.poll(ids).toEqual(['first', 'slow'])
  expect(requests).toBe(1)
})

test.each([
  ['with a change', [row('old'), UP_TO_DATE]],
  ['with none', [UP_TO_DATE]],
])('a cache that replays one reply %s raises no storm, and is named', async (_, body) => {
  let requests = 0
  const { synced } = follow({ '0_0': () => ['0_inf', [UP_TO_DATE]], '0_inf live': () => replay() })
  function replay() {
    vi.stubGlobal(
      'fetch',
      async () => requests++ >= 0 && reply(new URL('http://a?live'), '7_0', body),
    )
    return ['7_0', body]
  }
  await expect.poll(() => requests).toBeGreaterThan(0)
  await expect
    .poll(() => vi.advanceTimersByTimeAsync(1000).then(() => synced().trouble?.message))
    .toContain('cache')
  expect(requests).toBeLessThan(40)
})

test('a shape request that hangs is reported within ten seconds', async () => {
  const { synced } = follow({})
  const shapes = fetch
  vi.stubGlobal('fetch', async (url) => (url.includes('health') ? new Response() : shapes(url)))
  await expect
    .poll(() => vi.advanceTimersByTimeAsync(1000).then(() => synced().trouble?.message))
    .toContain('no reply')
  expect(performance.now()).toBeLessThan(10_000)
})

test('going online while a batch is being stored does not fetch that batch again', async () => {
  const network = new EventTarget()
  vi.stubGlobal('addEventListener', network.addEventListener.bind(network))
  const offsets = []
  vi.stubGlobal('fetch', async (address) => {
    const url = new URL(address)
    offsets.push(url.searchParams.get('offset'))
    if (url.searchParams.has('live')) return never()
    if (offsets.at(-1) === '-1') return reply(url, '0_0', [row('first'), SNAPSHOT_END])
    return reply(url, '0_inf', [UP_TO_DATE])
  })
  const client = createClient({ api: 'http://localhost/api' })
  onTestFinished(client.close)
  const apply = vi.fn(() => new Promise((stored) => setTimeout(stored, 60_000)))
  followShape(table, { apply, onFailure() {}, onTrouble() {} }, client)

  await expect.poll(() => apply.mock.calls).toHaveLength(1)
  network.dispatchEvent(new Event('online'))
  await vi.advanceTimersByTimeAsync(61_000)
  await expect.poll(() => offsets).toEqual(['-1', '0_0', '0_inf'])
})

test('a lost position starts over past any cache, and one that is always lost raises no storm', async () => {
  const asked = []
  const { ids } = follow({})
  const shapes = fetch
  const lost = () => Response.json([{ headers: { control: 'must-refetch' } }], { status: 409 })
  vi.stubGlobal('fetch', async (url) => {
    const { offset, 'cache-buster': fresh } = Object.fromEntries(new URL(url).searchParams)
    asked.push([offset, !!fresh])
    if (offset !== '-1') return lost()
    const snapshot = await shapes(url)
    snapshot.headers.set('electric-handle', `h${asked.length}`)
    return snapshot
  })
  await vi.advanceTimersByTimeAsync(10_000)
  expect(asked).toContainEqual(['-1', true])
  expect([ids(), asked.length < 50]).toEqual([[], true])
})
