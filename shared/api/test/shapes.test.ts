import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { ELECTRIC_PROTOCOL_QUERY_PARAMS } from '@electric-sql/client'
import { createCollection } from '@tanstack/db'
import { electricCollectionOptions } from '@tanstack/electric-db-collection'
import { startOfflineExecutor } from '@tanstack/offline-transactions'
import { expect, test } from 'vitest'
import { sendTo } from '../../../e2e/peers/apps/send.ts'
import { shapeQuery } from '../electric.ts'
import { shapeRoute } from '../index.ts'
import { SECRET, todo, useApi } from './setup.ts'

const api = useApi()
const { call } = api
const valuesOf = ({ body }) => body.filter(({ key }) => key).map(({ value }) => value)

test('the server fixes the table, the columns and the rows', async () => {
  await call('POST', '/todos?room=blue', todo({ title: 'Blue' }))
  const reply = await call(
    'GET',
    '/shapes/todos?room=blue&offset=-1&table=write_receipts&where=true&params[1]=lobby&columns=id&secret=x',
  )

  expect(valuesOf(reply).map(Object.keys)).toEqual([
    ['completed', 'created_at', 'id', 'title', 'write_id'],
  ])
  expect(valuesOf(reply)[0].title).toBe('Blue')
  expect(JSON.stringify(reply)).not.toContain(SECRET)
  expect((await call('GET', '/shapes/todos?offset=x')).body.errors).toHaveProperty('offset')
})

test('a shape can be built for each request, behind middleware, and is then private', async () => {
  await call('POST', '/todos?room=ann', todo({ title: 'Hers' }))
  const signIn = (request, response, next) =>
    request.get('User') ? next() : response.sendStatus(401)
  const shapeOf = (request) => ({
    table: 'todos',
    columns: ['id', 'title'],
    replica: 'full',
    where: 'room = $1',
    params: [request.get('User')],
  })
  const url = `${await api.serve(signIn, shapeRoute(api.electric, shapeOf))}?offset=-1`

  expect((await call('GET', url)).status).toBe(401)
  const reply = await call('GET', url, undefined, { User: 'ann' })
  expect(valuesOf(reply)).toEqual([{ id: expect.any(String), title: 'Hers' }])
  expect(reply.headers['cache-control']).toMatch(/^private/)
})

test('a sync service that is away, or refuses the secret, is a 503', async () => {
  const gone = createServer().listen(0, '127.0.0.1')
  await once(gone, 'listening')
  const goneUrl = `http://127.0.0.1:${gone.address().port}`
  gone.close()

  for (const electric of [
    { ...api.electric, url: goneUrl },
    { ...api.electric, secret: 'wrong' },
  ]) {
    const reply = await call(
      'GET',
      `${await api.serve(api.router({ electric }))}/shapes/todos?offset=-1`,
    )
    expect(reply).toMatchObject({ status: 503, headers: { 'retry-after': '1' } })
  }
})

test('a sync service that never answers is hung up on, by a reader who leaves and by /health', async () => {
  const questions = []
  const url = await api.serve((_request, response) => questions.push(response))
  const proxy = await api.serve(api.router({ electric: { url } }))

  const leaving = new AbortController()
  fetch(`${proxy}/shapes/todos?offset=-1`, leaving).catch(() => {})
  await expect.poll(() => questions.length).toBe(1)
  leaving.abort()

  expect(await call('GET', `${proxy}/health`)).toMatchObject({ status: 503 })
  await expect.poll(() => questions.map(({ destroyed }) => destroyed)).toEqual([true, true])
})

test("a room's readers share one poll, which outlives the reader who began it", async () => {
  const polls = []
  const url = await api.serve((_request, response) => polls.push(response))
  let arrived = 0
  const count = (_request, response, next) => {
    arrived++
    response.once('close', () => arrived--)
    next()
  }
  const proxy = await api.serve(count, api.router({ electric: { url } }))
  const poll = (room, cursor, signal = undefined) =>
    fetch(`${proxy}/shapes/todos?room=${room}&live=true&handle=1&offset=0_inf&cursor=${cursor}`, {
      signal,
    })

  const leaving = new AbortController()
  poll('a', 1, leaving.signal).catch(() => {})
  await expect.poll(() => polls.length).toBe(1)
  const readers = [poll('a', 2), poll('a', 3), poll('b', 1)]
  await expect.poll(() => [arrived, polls.length]).toEqual([4, 2])
  leaving.abort()
  await expect.poll(() => arrived).toBe(3)

  for (const [index, response] of polls.entries()) response.json([index])
  expect(await Promise.all(readers.map(async (reader) => (await reader).json()))).toEqual([
    [0],
    [0],
    [1],
  ])
})

test("the docs' TanStack DB recipe outlasts a 401, edits a row that has not synced, and sees each txid", async () => {
  const docs = await readFile(new URL('../../../docs/writer.md', import.meta.url), 'utf8')
  const [, setUp] = /For TanStack DB.*?```ts\n(.*?)```/s.exec(docs)

  let signedOut = 1
  const signIn = (request, response, next) =>
    request.method === 'POST' && signedOut-- > 0
      ? response.status(401).json({ error: { message: 'Sign in.' } })
      : next()
  const inRoom = api.router({ contextOf: () => ({ room: 'tanstack' }) })
  const { origin } = new URL(await api.serve(signIn, inRoom))
  // Node has neither a browser's storage nor its tabs.
  const stored = new Map()
  const inNode = {
    storage: {
      get: async (key) => stored.get(key),
      set: async (key, value) => stored.set(key, value),
      delete: async (key) => stored.delete(key),
      keys: async () => [...stored.keys()],
    },
    leaderElection: {
      requestLeadership: () => true,
      onLeadershipChange() {},
      releaseLeadership() {},
    },
    onlineDetector: { isOnline: () => true, subscribe() {}, dispose() {} },
  }
  const given = {
    createCollection,
    electricCollectionOptions,
    sendTo,
    location: { origin },
    startOfflineExecutor: (options) => startOfflineExecutor({ ...options, ...inNode }),
  }
  const script = `return (async () => { ${setUp}; return { todos, offline } })()`
  const { todos, offline } = await new Function(...Object.keys(given), script)(
    ...Object.values(given),
  )
  await todos.preload()

  const [a, b] = [todo({ completed: false }), todo({ title: 'B' })]
  const write = (mutate) =>
    offline
      .createOfflineTransaction({ mutationFnName: 'send', autoCommit: false })
      .mutate(mutate)
      .commit()
  const change = (changes) => write(() => todos.update(a.id, (row) => Object.assign(row, changes)))

  await Promise.all([write(() => todos.insert([a, b])), change({ completed: true })])
  await expect(change({ title: '#reject' })).rejects.toThrow('refuses')
  await write(() => todos.delete(b.id))
  await change({ title: 'Renamed' })
  // With no wait: a write ends only once the collection has seen its txid.
  expect(todos.toArray).toMatchObject([
    { title: 'Renamed', completed: true, write_id: expect.any(String), $synced: true },
  ])
  expect(await api.titles('tanstack')).toEqual(['Renamed'])
  offline.dispose()
  await todos.cleanup()
})

test("every parameter that Electric's client may send is passed on", () => {
  const query = new URLSearchParams(ELECTRIC_PROTOCOL_QUERY_PARAMS.map((name) => [name, 'x']))
  const passed = shapeQuery({ url: 'http://sync' }, { table: 'todos' }, query)
  expect([...passed.keys()]).toEqual([...ELECTRIC_PROTOCOL_QUERY_PARAMS, 'table'])
})
