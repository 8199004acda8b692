import { setMaxListeners } from 'node:events'
import { Shape, ShapeStream } from '@electric-sql/client'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { orInAll } from '../../../e2e/support/all.ts'
import { isVisible } from '../postgres.ts'
import { useSync } from './setup.ts'

const context = useSync()
const sql = (text) => context.db.pool.query(text)
let tables = 0

test('clients that join during concurrent transactions end equal to the same SELECT', async () => {
  const sync = await context.start({ ELECTRIC_SHAPE_CHUNK_BYTES_THRESHOLD: '2000' })
  const statement = fc
    .record({ kind: fc.nat(3), id: fc.nat(11), to: fc.nat(11), n: fc.option(fc.nat(9)) })
    .map(
      ({ kind, id, to, n }) =>
        [
          `INSERT INTO $ VALUES (${id}, ${n}) ON CONFLICT (id) DO UPDATE SET n = ${n}`,
          `UPDATE $ SET n = ${n} WHERE id IN (${id}, ${to})`,
          `UPDATE $ SET id = ${to} WHERE id = ${id}`,
          `DELETE FROM $ WHERE id = ${id}`,
        ][kind],
    )
  const transaction = fc.record({
    statements: fc.array(statement, { minLength: 1, maxLength: 4 }),
    end: fc.constantFrom('COMMIT', 'COMMIT', 'ROLLBACK'),
  })
  const join = fc.record({
    where: fc.constantFrom('true', 'n > 4', 'n IS NULL OR id < 5', 'NOT n IN (1, 2, 3)'),
    replica: fc.constantFrom('default', 'full'),
  })
  const sessions = fc.array(
    fc.array(fc.oneof(transaction, transaction, join), { minLength: 8, maxLength: 16 }),
    { minLength: 4, maxLength: 4 },
  )

  async function run(scripts) {
    const table = `race_${tables++}`
    await sql(`CREATE TABLE ${table} (id int PRIMARY KEY, n int)`)
    const stop = new AbortController()
    setMaxListeners(100, stop.signal)
    const [clients, faults] = [[], []]

    function addClient({ where, replica }) {
      // The marker row is in every shape, and tells that a client has seen all before it.
      const params = { table, replica, where: `(${where}) OR id = 99` }
      const stream = new ShapeStream({ url: `${sync.url}/v1/shape`, params, signal: stop.signal })
      const keys = new Set()
      stream.subscribe((messages) => {
        for (const { key, headers } of messages.filter((message) => message.key)) {
          if (keys.has(key) === (headers.operation === 'insert'))
            faults.push(`a gap or a duplicate at ${key}`)
          keys[headers.operation === 'delete' ? 'delete' : 'add'](key)
        }
      })
      clients.push({ shape: new Shape(stream), where: params.where })
    }

    await Promise.all(
      scripts.map(async (script) => {
        const db = await context.db.pool.connect()
        await db.query("SET lock_timeout = '20ms'")
        for (const step of script) {
          if (step.where) addClient(step)
          // One that meets a lock or a taken key is rolled back, which is part of the test.
          else
            for (const text of ['BEGIN', ...step.statements, step.end])
              await db.query(text.replace('$', table)).catch(() => {})
        }
        db.release(true)
      }),
    )
    await sql(`INSERT INTO ${table} VALUES (99, 0)`)
    for (const { shape, where } of clients) {
      const expected = await context.db.rows(`SELECT * FROM ${table} WHERE ${where} ORDER BY id`)
      await expect
        .poll(() => shape.currentRows.toSorted((a, b) => a.id - b.id), { interval: 10 })
        .toEqual(expected)
    }
    stop.abort()
    expect(faults).toEqual([])
  }
  await fc.assert(fc.asyncProperty(sessions, run), {
    seed: 20261219,
    numRuns: orInAll(8, 25),
    endOnFailure: true,
  })
})

test('a transaction that is open during the snapshot arrives once, from the stream', async () => {
  const sync = await context.start()
  await sql('CREATE TABLE straddled (id int PRIMARY KEY)')
  await sync.follow({ table: 'straddled', where: 'false' })
  const db = await context.db.pool.connect()
  await db.query('BEGIN; INSERT INTO straddled VALUES (1)')
  await sql('INSERT INTO straddled VALUES (2)')

  const shape = await sync.follow({ table: 'straddled' })
  await db.query('COMMIT')
  db.release()
  expect(shape.rows).toEqual([{ id: '2' }])
  expect((await shape.changes()).map(({ value }) => value)).toEqual([{ id: '1' }])
})

test('visibility allows for transaction ids that wrap around', () => {
  const snapshot = { xmin: `${2 ** 32 - 2}`, xmax: `${2 ** 32 + 5}`, xip_list: [`${2 ** 32 + 3}`] }
  expect([2 ** 32 - 9, 3, 4, 5].map((xid) => isVisible(xid, snapshot))).toEqual([
    true,
    false,
    true,
    false,
  ])
})

test('past the cap on a log or on shapes, clients refetch', async () => {
  const sync = await context.start({ SYNC_MAX_LOG_BYTES: '5000', ELECTRIC_MAX_SHAPES: '2' })
  await sql('CREATE TABLE capped (id int PRIMARY KEY)')
  const grown = await sync.follow({ table: 'capped' })
  await sql('INSERT INTO capped SELECT generate_series(1, 100)')
  expect((await grown.next()).status).toBe(409)

  const shapes = []
  for (const id of [1, 2, 3])
    shapes.push(await sync.follow({ table: 'capped', where: `id = ${id}` }))
  expect((await shapes[2].next(false)).status).toBe(200)
  expect((await shapes[0].next(false)).status).toBe(409)
  expect((await sync.follow({ table: 'capped' })).rows).toHaveLength(100)
})

test("it answers keepalives, so an idle spell past Postgres's limit drops nothing", async () => {
  await sql("ALTER SYSTEM SET wal_sender_timeout = '2s'")
  await sql('SELECT pg_reload_conf(); CREATE TABLE idle (id int PRIMARY KEY)')
  const shape = await (await context.start({ ELECTRIC_LONG_POLL_TIMEOUT: '5000' })).follow({
    table: 'idle',
  })
  expect((await shape.next()).headers['electric-has-data']).toBe('false')
  await sql('INSERT INTO idle VALUES (1)')
  expect(await shape.changes()).toHaveLength(1)
})

test('after Postgres restarts, clients refetch and miss nothing', async () => {
  const sync = await context.start()
  await sql('CREATE TABLE restarted (id int PRIMARY KEY)')
  const waiting = (await sync.follow({ table: 'restarted' })).next()
  await context.db.kill('SIGINT')
  expect((await waiting).status).not.toBe(200)

  await expect.poll(() => sql('INSERT INTO restarted VALUES (1)').then(() => true)).toBe(true)
  await expect.poll(async () => (await fetch(`${sync.url}/v1/health`)).status).toBe(200)
  expect((await sync.follow({ table: 'restarted' })).rows).toEqual([{ id: '1' }])
})
