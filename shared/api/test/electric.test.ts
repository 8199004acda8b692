import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { declareTable, shapeRoute } from '../index.ts'
import { useApi } from './setup.ts'

const api = useApi()
const { call } = api
const KEPT = { 'cache-control': 'public, max-age=604800', etag: '"1"' }
const PLACE = { 'electric-handle': '1', 'electric-offset': '0_0' }

let log: ReturnType<typeof vi.spyOn>
beforeEach(() => {
  log = vi.spyOn(console, 'error').mockImplementation(() => {})
})
afterEach(() => log.mockRestore())

async function proxyTo(mock, shape, secret = undefined) {
  const url = await api.serve(mock)
  return api.serve(shapeRoute({ url, secret }, () => ({ table: 'notes', ...shape })))
}

test('no cache may keep a shape that is not public, or revalidate it', async () => {
  const mock = (_request, response) => response.set({ ...KEPT, ...PLACE }).json([])
  const url = await proxyTo(mock, {})
  const asked = { 'If-None-Match': KEPT.etag, 'Cache-Control': 'max-age=0' }
  for (const query of ['offset=-1', 'offset=0_0&live=true']) {
    const { status, headers } = await call('GET', `${url}?${query}`, undefined, asked)
    expect([status, headers['cache-control'], headers.etag, headers.vary]).toEqual([
      200,
      'private, no-store',
      undefined,
      'Cookie, Authorization',
    ])
  }
  expect((await call('GET', await proxyTo(mock, { public: true }), undefined, asked)).status).toBe(
    304,
  )
})

test.each([
  [200, 'json', PLACE, KEPT['cache-control']],
  [409, 'json', PLACE, KEPT['cache-control']],
  [200, 'html', PLACE, 'no-store'],
  [200, 'json', {}, 'no-store'],
  [404, 'json', PLACE, 'no-store'],
])('a public %i of %s with %j is sent as %s', async (status, type, place, expected) => {
  const mock = (_request, response) =>
    response
      .status(status)
      .type(type)
      .set({ ...KEPT, ...place })
      .end('[]')
  const { headers } = await call('GET', await proxyTo(mock, { public: true }))
  expect(headers['cache-control']).toBe(expected)
})

test("a subset may name only the shape's columns, whatever the client sends", async () => {
  const url = await proxyTo((request, response) => response.json(request.query), {
    columns: ['id', 'text'],
  })
  const { body } = await call('GET', `${url}?subset__where=hidden&queryable_columns=hidden`)
  expect(body.queryable_columns).toBe('"id","text"')
  expect((await call('POST', url, { where: 'hidden' })).status).toBe(405)
})

test('a kept-alive socket that closes after 50 requests fails no reader', async () => {
  const served = new Map()
  const url = await proxyTo(({ socket }, response) => {
    served.set(socket, (served.get(socket) ?? 0) + 1)
    if (served.get(socket) > 50) socket.destroy()
    else response.json([])
  }, {})
  for (let n = 0; n < 110; n++)
    expect((await call('GET', `${url}?live=${n > 60}`)).status).toBe(200)
  expect(served.size).toBe(3)
})

test("the sync service's failure is logged once, and its secret reaches nobody", async () => {
  const mock = (request, response) => response.status(502).json(`No way to\n${request.url}`)
  const url = await proxyTo(mock, {}, 'hush hush/1')
  const replies = [await call('GET', url), await call('GET', `${url}?live=true`)]
  expect(log.mock.calls).toEqual([[expect.stringMatching(/502 for notes: .No way to/)]])
  expect(JSON.stringify([replies, log.mock.calls])).not.toContain('hush')
})

test('a scope on an enum syncs, and a shape that cannot be synced says why', async () => {
  await api.db.pool.query(`
    CREATE TYPE team AS ENUM ('red', 'blue'); CREATE DOMAIN slug AS text;
    CREATE TABLE players (id int PRIMARY KEY, team team, slug slug);
    INSERT INTO players VALUES (1, 'blue')`)
  const declare = (name, more) =>
    declareTable({
      table: 'players',
      name,
      schema: z.object({ id: z.int() }),
      accept: { insert: ['id'] },
      ...more,
    })
  const tables = [
    declare('by_enum', { scope: () => ({ team: 'red' }) }),
    declare('by_domain', { scope: () => ({ slug: 'a' }) }),
    declare('by_subquery', { shape: () => ({ where: 'id IN (select 1)' }) }),
    declare('by_word', { shape: { where: "team::text <> '(select 1)'" } }),
  ]
  const url = await api.serve(api.router({ tables }))
  const read = async (name) => (await call('GET', `${url}/shapes/${name}?offset=-1`)).body
  await call('POST', `${url}/by_enum`, { id: 2 })

  expect((await read('by_enum')).filter(({ key }) => key)).toMatchObject([{ value: { id: '2' } }])
  expect((await read('by_word')).filter(({ key }) => key)).toHaveLength(2)
  expect((await read('by_domain')).error.message).toContain('cannot compare its type, slug')
  expect((await read('by_subquery')).error.message).toContain('subquery')
  expect(log).toHaveBeenCalledTimes(2)
})

test('a scope is spelled as Electric needs, or refused if Electric would mix it up with another', async () => {
  await api.db.pool.query(`CREATE TABLE ledger (
    id int PRIMARY KEY, code char(5), at timestamptz, big numeric(20), loose numeric)`)
  const declare = (name, more) =>
    declareTable({ table: 'ledger', name, schema: z.object({ id: z.int() }), accept: {}, ...more })
  const tables = [
    declare('spelled', { scope: () => ({ code: 'é', at: '2030-01-01T00:00:00.120Z', big: '7' }) }),
    declare('big', { scope: () => ({ big: '9007199254740993' }) }),
    declare('loose', { scope: () => ({ loose: '9007199254740993' }) }),
    declare('own', { shape: { where: 'big BETWEEN 1 AND $1', params: ['9007199254740993'] } }),
  ]
  // It stands for an Electric that takes whatever it is asked.
  const electric = { url: await api.serve((request, response) => response.json(request.query)) }
  const url = await api.serve(api.router({ tables, electric }))
  const read = async (name) => (await call('GET', `${url}/shapes/${name}?offset=-1`)).body

  expect(await read('spelled')).toMatchObject({
    'params[1]': 'é    ',
    'params[2]': '2030-01-01T00:00:00.12Z',
  })
  for (const name of ['big', 'loose', 'own'])
    expect((await read(name)).error?.message, name).toContain('Use bigint')
})

test('a clause that Electric gets right for ordinary rows is served, with one warning if others exist', async () => {
  await api.db.pool.query(`CREATE TABLE goods (
    id int PRIMARY KEY, shop uuid, path text, price numeric, cost numeric(19, 4), stars real, at timestamp)`)
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const clauses = [
    [0, 'id = ANY($1)', '{1, 2}'],
    [0, 'shop = ANY($1::uuid[])', '{"123e4567-e89b-42d3-a456-426614174000"}'],
    [0, 'shop = ANY($1)', '{}'],
    [0, 'shop::text = $1', 'nobody'],
    [0, 'path >= $1', 'm'],
    [0, 'at::date = $1', '2030-01-31'],
    [0, 'stars >= 4.5 OR stars = $1', '0.1'],
    [0, "path = 'not like this' AND price IS NOT NULL"],
    [1, "NOT id = 1 AND path LIKE 'docs/%'"],
    [1, 'lower(path) = $1', 'a'],
    [1, 'price = $1', '7'],
    [1, 'cost > 0'],
  ]
  const tables = clauses.map(([, where, ...params], index) =>
    declareTable({
      table: 'goods',
      name: `goods${index}`,
      schema: z.object({ id: z.int() }),
      accept: {},
      shape: { where, params },
    }),
  )
  const electric = { url: await api.serve((request, response) => response.json(request.query)) }
  const url = await api.serve(api.router({ tables, electric }))

  for (const [index, [warnings, where]] of clauses.entries()) {
    warn.mockClear()
    const read = () => call('GET', `${url}/shapes/goods${index}?offset=-1`)
    await read()
    expect((await read()).body, where).toMatchObject({ where })
    expect(warn, where).toHaveBeenCalledTimes(warnings)
  }
})
