import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { get } from 'node:http'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import express from 'express'
import { expect, onTestFinished, test } from 'vitest'
import { openStream } from '../../../e2e/support/open-stream.ts'
import { shapeRoute } from '../../api/index.ts'
import { createConnection } from '../../client/http/connection.ts'
import { followShape } from '../../client/read/follow.ts'
import { useSync } from './setup.ts'

const context = useSync()
const sql = (text) => context.db.pool.query(text)
const SMALL_CHUNKS = { ELECTRIC_SHAPE_CHUNK_BYTES_THRESHOLD: '2000' }

/** Our API, or with `isPlain` one that leaves a quiet stream to the client, as any other proxy does. */
async function serve({ url }, table, isPlain = false) {
  async function plain(request, response) {
    const query = new URL(request.url, url).search
    const upstream = get(`${url}/v1/shape${query}&table=${table}`, (reply) => {
      response.writeHead(reply.statusCode, reply.headers)
      if (query.includes('live_sse')) response.write(': open\n\n')
      reply.pipe(response)
    })
    response.on('close', () => upstream.destroy())
    upstream.on('error', () => {})
  }
  const server = express()
    .use(isPlain ? plain : shapeRoute({ url }, () => ({ table })))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

/** Gives the number of rows in each batch that has any. */
async function follow(api, name) {
  const connection = createConnection({ api })
  onTestFinished(connection.close)
  const sizes = []
  const apply = ({ rows }) => Object.keys(rows).length > 0 && sizes.push(Object.keys(rows).length)
  await followShape({ name }, { apply, onFailure() {}, onTrouble() {} }, connection)()
  return sizes
}

test.for(['our API', 'a plain proxy'])(
  "through %s, events go on past a chunk's end",
  async (way) => {
    const table = way.replaceAll(' ', '_').toLowerCase()
    await sql(`CREATE TABLE ${table} (id int PRIMARY KEY, text text)`)
    const sync = await context.start({ ...SMALL_CHUNKS, SYNC_SSE_TIMEOUT: '600000' })
    const sizes = await follow(await serve(sync, table, way !== 'our API'), table)
    // The second row closes a chunk, and so does the fourth.
    for (const [id, length] of [1, 2000, 1, 2000, 1].entries()) {
      await sql(`INSERT INTO ${table} VALUES (${id}, repeat('x', ${length}))`)
      await expect.poll(() => sizes, { timeout: 15_000 }).toHaveLength(id + 1)
    }
  },
)

test('a transaction that is read while it is being written is applied whole', async () => {
  await sql('CREATE TABLE large (id int PRIMARY KEY)')
  const sync = await context.start({ ...SMALL_CHUNKS, SYNC_CHUNK_PAUSE: '700' })
  const start = (await sync.follow({ table: 'large' })).position()
  await sql('INSERT INTO large VALUES (0)')
  await sql('INSERT INTO large SELECT generate_series(1, 100)')
  await expect
    .poll(async () => (await sync.get({ table: 'large', ...start })).body.length)
    .toBeGreaterThan(2)
  expect(await follow(await serve(sync, 'large', true), 'large')).toEqual([101])
})

test('a stream from beyond the log ends with nothing, as in Electric', async () => {
  await sql('CREATE TABLE short (id int PRIMARY KEY)')
  const sync = await context.start({ ELECTRIC_LONG_POLL_TIMEOUT: '100' })
  const { handle } = (await sync.follow({ table: 'short' })).position()
  const stream = await openStream(
    `${sync.url}/v1/shape?table=short&handle=${handle}&offset=99999999999_0`,
  )
  await stream.ended
  expect([stream.headers['content-type'], stream.text]).toEqual(['text/event-stream', ''])
})

test("the manual's step for a migration makes a new column readable at once", async () => {
  await sql('CREATE TABLE notes (id int PRIMARY KEY); INSERT INTO notes VALUES (1)')
  const sync = await context.start({ SYNC_TABLE_CACHE: '600000' })
  const all = await sync.follow({ table: 'notes' })
  const manual = await readFile(new URL('../../../docs/backend.md', import.meta.url), 'utf8')
  const [alter, step] = manual.match(/^(ALTER TABLE|UPDATE) notes .*$/gm)
  const named = { table: 'notes', columns: 'id,colour' }

  await sql(alter)
  expect((await sync.get({ ...named, offset: -1 })).status).toBe(400)
  await sql(step)
  expect((await all.next()).status).toBe(409)
  expect((await sync.follow(named)).rows).toEqual([{ id: '1', colour: 'yellow' }])
})

test('readers who stall in a large snapshot hold a small part of it each', async () => {
  await sql(`CREATE TABLE wide (id int PRIMARY KEY, text text);
    INSERT INTO wide SELECT n, repeat('x', 500) FROM generate_series(1, 20000) n`)
  const api = await serve(await context.start(), 'wide')
  setFlagsFromString('--expose-gc')
  function megabytes() {
    runInNewContext('gc')()
    const { heapUsed, external } = process.memoryUsage()
    return (heapUsed + external) / 2 ** 20
  }
  async function stall() {
    const request = get(`${api}?offset=-1`)
    onTestFinished(() => void request.destroy())
    const [reply] = await once(request, 'response')
    reply.on('error', () => {})
  }
  await stall()
  const before = megabytes()
  await Promise.all(Array.from({ length: 10 }, stall))
  await expect.poll(() => (megabytes() - before) / 10).toBeLessThan(2)
})
