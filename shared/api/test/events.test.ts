import { randomUUID } from 'node:crypto'
import compression from 'compression'
import { expect, test } from 'vitest'
import { openStream } from '../../../e2e/support/open-stream.ts'
import { shapeRoute } from '../index.ts'
import { todo, useApi } from './setup.ts'

const api = useApi()

test('behind gzip, a stream opens at once, and stays open for a reader who was behind', async () => {
  const room = randomUUID()
  const shape = `${await api.serve(compression(), api.router())}/shapes/todos?room=${room}`
  const { headers } = await api.call('GET', `${shape}&offset=now`)
  const from = `${shape}&handle=${headers['electric-handle']}&offset=${headers['electric-offset']}`
  const titlesIn = (stream) => () => stream.text.match(/(?<="title":")\w+/g)

  const early = await openStream(from)
  await expect.poll(() => early.text).toBe(': open\n\n')
  expect([early.headers['content-encoding'], early.headers['x-accel-buffering']]).toEqual([
    undefined,
    'no',
  ])
  await api.call('POST', `/todos?room=${room}`, todo({ title: 'One' }))
  await expect.poll(titlesIn(early)).toEqual(['One'])

  const late = await openStream(from)
  await api.call('POST', `/todos?room=${room}`, todo({ title: 'Two' }))
  for (const stream of [early, late]) await expect.poll(titlesIn(stream)).toEqual(['One', 'Two'])
})

/** A mock of Electric, which answers each offset with `[offset reached, text, whether it ends]`. */
async function proxyTo(log, shapeOf = () => ({ table: 'notes', public: true })) {
  const open = new Set()
  const url = await api.serve((request, response) => {
    const [reached, text, ends] = log[request.query.offset]
    open.add(response.once('close', () => open.delete(response)))
    response.writeHead(200, { 'content-type': 'text/event-stream', 'electric-offset': reached })
    response[ends ? 'end' : 'write'](text)
  })
  return { url: await api.serve(shapeRoute({ url }, shapeOf)), open }
}
const ROW = 'data: {"headers":{"operation":"insert"}}\n\n'

test('an offset that runs ahead of its rows is not followed', async () => {
  const { url } = await proxyTo({ '1_0': ['9_500', 'data: {}\n\n', true], '9_500': ['9_500', ROW] })
  const stream = await openStream(`${url}?offset=1_0`)
  await stream.ended
  expect(stream.text).toBe(': open\n\ndata: {}\n\n')
})

test("a reader who leaves takes Electric's stream along, also after a backlog", async () => {
  const { url, open } = await proxyTo({ '1_0': ['2_0', ROW, true], '2_0': ['2_0', ROW] })
  const streams = [await openStream(`${url}?offset=1_0`), await openStream(`${url}?offset=2_0`)]
  await expect.poll(() => streams.map(({ text }) => text.split(ROW).length - 1)).toEqual([2, 1])
  for (const stream of streams) stream.close()
  expect((await api.call('HEAD', `${url}?offset=2_0&live=true&live_sse=true`)).status).toBe(200)
  await expect.poll(() => open.size).toBe(0)
})

test('a stream ends when its reader is given another shape', async () => {
  let where = 'team = 1'
  const { url, open } = await proxyTo({ '1_0': ['1_0', ROW] }, () => ({ table: 'notes', where }))
  const stream = await openStream(`${url}?offset=1_0`)
  await expect.poll(() => stream.text).toContain(ROW)
  where = 'team = 2'
  for (const upstream of open) upstream.write(ROW)
  await stream.ended
  expect(stream.text).toBe(`: open\n\n${ROW}`)
})
