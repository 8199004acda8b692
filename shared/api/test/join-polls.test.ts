import { once } from 'node:events'
import { createServer } from 'node:http'
import express from 'express'
import helmet from 'helmet'
import { expect, onTestFinished, test } from 'vitest'
import { joinPolls, shapeRoute } from '../index.ts'

async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` })
}

/** A shape route behind `joinPolls`, in front of a sync service that answers only when told to. */
async function startProxy(isPublic = true, middleware = helmet()) {
  const polls = []
  const sync = await listen((_request, response) => polls.push(response))
  const seen = { arrived: 0, entered: 0 }
  function shapeOf(request) {
    seen.entered++
    const params = [request.get('Authorization') ?? request.get('User') ?? '']
    return { table: 'todos', where: 'owner = $1', params, public: isPublic }
  }
  const proxy = await listen(joinPolls(express().use(middleware, shapeRoute(sync, shapeOf))))
  proxy.on('request', () => seen.arrived++)

  async function poll(init = {}) {
    const expected = seen.arrived + 1
    const reply = fetch(`${proxy.url}/?live=true&handle=1&offset=0_inf`, init).then(
      async (response) => {
        const { date: _, ...headers } = Object.fromEntries(response.headers)
        return { status: response.status, headers, body: await response.text() }
      },
      () => 'left',
    )
    await expect.poll(() => seen.arrived).toBe(expected)
    return [reply]
  }
  /** Once `count` polls are open, answers them and all that follow. */
  async function answer(count, respond) {
    await expect.poll(() => polls.filter(({ destroyed }) => !destroyed).length).toBe(count)
    for (const response of polls) respond(response)
    polls.push = respond
  }
  return { seen, polls, poll, answer }
}

const repliesTo = (...readers) => Promise.all(readers.flat())

test.each([200, 409])('readers of a public shape get copies of one %i reply', async (status) => {
  const { seen, poll, answer } = await startProxy()
  const readers = [await poll(), await poll(), await poll()]
  await answer(1, (response) => response.writeHead(status, { 'electric-offset': '7_0' }).end('[1]'))

  const [first, ...copies] = await repliesTo(...readers)
  expect(first).toMatchObject({
    status,
    body: '[1]',
    headers: { 'electric-offset': '7_0', 'x-content-type-options': 'nosniff' },
  })
  expect([copies, seen.entered]).toEqual([[first, first], 1])
})

test('when the first reader leaves, the others carry on with the same poll', async () => {
  const { seen, polls, poll, answer } = await startProxy()
  const leaving = new AbortController()
  const readers = [await poll({ signal: leaving.signal }), await poll(), await poll()]
  await expect.poll(() => polls.length).toBe(1)
  leaving.abort()
  await expect.poll(() => seen.entered).toBe(3)
  await answer(1, (response) => response.end('[1]'))

  expect(await repliesTo(...readers)).toMatchObject(['left', { body: '[1]' }, { body: '[1]' }])
  expect(polls).toHaveLength(1)
})

test('a poll that every reader has left is ended', async () => {
  const { polls, poll } = await startProxy()
  const leaving = new AbortController()
  await poll({ signal: leaving.signal })
  await poll({ signal: leaving.signal })
  await expect.poll(() => polls.length).toBe(1)
  leaving.abort()
  await expect.poll(() => polls.filter(({ destroyed }) => !destroyed)).toEqual([])
})

test('each reader gets a cookie of their own', async () => {
  let visitors = 0
  const { poll, answer } = await startProxy(true, (_request, response, next) => {
    response.cookie('session', ++visitors)
    next()
  })
  const readers = [await poll(), await poll(), await poll()]
  await answer(1, (response) => response.end('[]'))

  const cookies = (await repliesTo(...readers)).map(({ headers }) => headers['set-cookie'])
  expect(cookies).toEqual([1, 2, 3].map((visitor) => `session=${visitor}; Path=/`))
})

test.each([
  ['a large reply', (response) => response.end('x'.repeat(5000)), 200],
  ['a failure', (response) => response.destroy(), 503],
  ['a reply that breaks off', (response) => response.write('[1', () => response.destroy()), 503],
])('%s reaches each reader through the app', async (_, respond, status) => {
  const { seen, poll, answer } = await startProxy()
  const readers = [await poll(), await poll(), await poll()]
  await answer(1, respond)

  const [first, ...others] = await repliesTo(...readers)
  expect([first.status, others, seen.entered]).toEqual([status, [first, first], 3])
})

test.each([
  ['a private shape', false, 'User'],
  ['a public shape, with different credentials', true, 'Authorization'],
])('readers of %s are kept apart', async (_, isPublic, header) => {
  const { poll, answer } = await startProxy(isPublic)
  const readers = [
    await poll({ headers: { [header]: 'ann' } }),
    await poll({ headers: { [header]: 'bob' } }),
  ]
  await answer(2, (response) => response.end(/=(ann|bob)/.exec(response.req.url)[1]))

  expect(await repliesTo(...readers)).toMatchObject([{ body: 'ann' }, { body: 'bob' }])
})
