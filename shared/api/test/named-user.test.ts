import { randomUUID } from 'node:crypto'
import { expect, test, vi } from 'vitest'
import { contextOf } from '../index.ts'
import { change, todo, useApi } from './setup.ts'

const api = useApi()
const { call, titles } = api

const mutation = { type: 'insert', modified: todo(), syncMetadata: { relation: 'todos' } }
const ROUTES = [
  ['GET', '/shapes/todos?offset=-1&', undefined],
  ['POST', '/todos?', todo()],
  ['PATCH', `/todos/${randomUUID()}?`, { title: 'B' }],
  ['DELETE', `/todos/${randomUUID()}?`, undefined],
  ['POST', '/changes?', { transactions: [change('insert', todo())] }],
  ['POST', '/mutations?', { transaction: [mutation] }],
  ['POST', '/changes?', '{"broken":'],
]

test.each(ROUTES)(
  '%s %s for another user gets 401, and stores nothing',
  async (method, path, body) => {
    for (const as of ['as=ann', 'as=', 'as=Bob', 'as=bob&as=ann']) {
      expect(await call(method, `${path}room=bob&${as}`, body)).toMatchObject({
        status: 401,
        headers: { 'cache-control': 'no-store' },
        body: { error: { code: 'wrong_user', message: expect.any(String) } },
      })
    }
    expect(await titles('bob')).toEqual([])
    expect(await api.db.rows("SELECT FROM write_receipts WHERE scope = 'bob'")).toEqual([])
  },
)

test('a write that was turned away is accepted once its author is back', async () => {
  const body = { transactions: [change('insert', todo())] }
  await call('POST', '/changes?room=bob&as=ann', body)
  const { results } = (await call('POST', '/changes?room=ann&as=ann', body)).body
  expect(results).toMatchObject([{ status: 'accepted' }])
  expect(await titles('ann')).toEqual(['A'])
})

test.each(ROUTES)(
  '%s %s for the right user asks for the context once',
  async (method, path, body) => {
    const counted = vi.fn(contextOf)
    const url = await api.serve(api.router({ contextOf: counted }))
    expect((await call(method, `${url}${path}room=cy&as=cy`, body)).status).not.toBe(401)
    expect(counted).toHaveBeenCalledOnce()
  },
)
