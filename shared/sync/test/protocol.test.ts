import { beforeAll, expect, test } from 'vitest'
import { openStream } from '../../../e2e/support/open-stream.ts'
import { useSync } from './setup.ts'

const context = useSync()
const sql = (text) => context.db.pool.query(text)
let sync: Awaited<ReturnType<typeof context.start>>
let tables = 0

beforeAll(async () => {
  sync = await context.start()
})

async function pets() {
  const table = `pets_${tables++}`
  await sql(`CREATE TABLE ${table} (id int PRIMARY KEY, name varchar(20), tame bool NOT NULL DEFAULT true);
    INSERT INTO ${table} VALUES (1, 'Bo')`)
  return table
}

test('a first sync is a snapshot, its end, and only then up-to-date', async () => {
  const table = await pets()
  const [snapshot, end] = (await sync.follow({ table })).replies

  expect(snapshot.body).toEqual([
    {
      key: `"public"."${table}"/"1"`,
      value: { id: '1', name: 'Bo', tame: 'true' },
      headers: { operation: 'insert', relation: ['public', table] },
    },
    {
      headers: {
        control: 'snapshot-end',
        xmin: expect.stringMatching(/^\d+$/),
        xmax: expect.stringMatching(/^\d+$/),
        xip_list: [],
      },
    },
  ])
  expect(snapshot.headers).toMatchObject({
    'electric-offset': '0_0',
    'electric-handle': expect.stringMatching(/^\d+-\d+$/),
    etag: `"${snapshot.headers['electric-handle']}:-1:0_0"`,
    'cache-control': 'public, max-age=604800, s-maxage=3600, stale-while-revalidate=2629746',
  })
  expect(JSON.parse(snapshot.headers['electric-schema'])).toEqual({
    id: { type: 'int4', pk_index: 0, not_null: true },
    name: { type: 'varchar', max_length: 20 },
    tame: { type: 'bool', not_null: true },
  })
  expect(
    Object.keys(snapshot.headers).filter((name) => /cursor|up-to-date|access-control/.test(name)),
  ).toEqual([])
  expect(end.headers).toMatchObject({
    'electric-offset': '0_inf',
    'cache-control': 'public, max-age=60, stale-while-revalidate=300',
  })
  expect(end.body).toEqual([
    { headers: { control: 'up-to-date', global_last_seen_lsn: expect.stringMatching(/^\d+$/) } },
  ])
  expect(
    (await sync.get({ table, offset: -1 }, { headers: { 'If-None-Match': snapshot.headers.etag } }))
      .status,
  ).toBe(304)
})

test('changes carry their txid, their positions, and only what changed', async () => {
  const table = await pets()
  const [lean, full] = [
    await sync.follow({ table }),
    await sync.follow({ table, replica: 'full', columns: 'id,"name"' }),
  ]
  const results =
    await sql(`UPDATE ${table} SET name = name; UPDATE ${table} SET name = 'Rex', tame = false;
    UPDATE ${table} SET id = 2; DELETE FROM ${table}; SELECT pg_current_xact_id()::text::int AS txid`)

  const changes = await lean.changes()
  const key = (id) => `"public"."${table}"/"${id}"`
  expect(changes.map(({ value }) => value)).toEqual([
    { id: '1', name: 'Rex', tame: 'f' },
    { id: '1' },
    { id: '2', name: 'Rex', tame: 'f' },
    { id: '2' },
  ])
  const shared = {
    relation: ['public', table],
    lsn: changes[0].headers.lsn,
    txids: [results.at(-1).rows[0].txid],
  }
  expect(changes.map(({ headers }) => headers)).toEqual([
    { ...shared, operation: 'update', op_position: 2 },
    { ...shared, operation: 'delete', op_position: 4, key_change_to: key(2) },
    { ...shared, operation: 'insert', op_position: 5, key_change_from: key(1) },
    { ...shared, operation: 'delete', op_position: 6, last: true },
  ])
  const [update, , , deleted] = await full.changes()
  expect([update.value, update.old_value, deleted.value]).toEqual([
    { id: '1', name: 'Rex' },
    { name: 'Bo' },
    { id: '2', name: 'Rex' },
  ])
})

test("every value is Postgres's own text, in the snapshot and in the log", async () => {
  await sql(`CREATE SCHEMA "My Schema"; CREATE TYPE mood AS ENUM ('ok');
    CREATE TABLE "My Schema"."Odd ""One""" (b text, a int8, "名前" text, at timestamptz(6), span interval minute to second,
      bytes bytea, sum numeric(30, 2), ratio float8, list int[][], doc jsonb, mood mood, long text,
      twice int8 GENERATED ALWAYS AS (a * 2) STORED, PRIMARY KEY (a, b))`)
  const table = '"My Schema"."Odd ""One"""'
  const long = Array.from({ length: 5000 }, (_, index) => Math.sin(index)).join()
  const early = await sync.follow({ table })
  await sql(`INSERT INTO ${table} VALUES ('x/y', 9007199254740993, '\ufeff🙂', '2030-01-02 03:04:05.123456+02', '90 seconds',
    '\\x00ff', 1.5, 0.1, '{{1,NULL}}', '{"a": 1}', 'ok', '${long}')`)
  const expected = {
    a: '9007199254740993',
    b: 'x/y',
    名前: '\ufeff🙂',
    at: '2030-01-02 01:04:05.123456+00',
    span: 'PT1M30S',
    bytes: '\\x00ff',
    sum: '1.50',
    ratio: '0.1',
    list: '{{1,NULL}}',
    doc: '{"a": 1}',
    mood: 'ok',
    long,
    twice: '18014398509481986',
  }

  expect(await early.changes()).toMatchObject([
    { key: '"My Schema"."Odd "One""/"9007199254740993"/"x//y"', value: expected },
  ])
  const late = await sync.follow({ table, replica: 'full' })
  expect(late.rows).toEqual([expected])
  expect(JSON.parse(late.replies[0].headers['electric-schema'])).toMatchObject({
    b: { pk_index: 1 },
    名前: { type: 'text' },
    span: { fields: 'MINUTE TO SECOND' },
    sum: { precision: 30, scale: 2 },
    list: { type: 'int4', dims: 2 },
  })
  await sql(`UPDATE ${table} SET mood = NULL`)
  expect((await late.changes())[0].value).toEqual({ ...expected, mood: null })
})

test('a table with no key is keyed by all of its columns', async () => {
  await sql('CREATE TABLE keyless AS SELECT 1 AS a, NULL::text AS b')
  expect((await sync.get({ table: 'keyless', offset: -1 })).body[0].key).toBe(
    '"public"."keyless"/"1"/_',
  )
})

test('offset=now and log=changes_only skip the rows', async () => {
  const table = await pets()
  const changesOnly = await sync.follow({ table, log: 'changes_only' })
  const now = await sync.get({ table, offset: 'now' })
  expect(changesOnly.rows).toEqual([])
  expect(now.body.map(({ headers }) => headers.control)).toEqual(['up-to-date'])
  expect(now.headers['electric-has-data']).toBe('false')

  await sql(`INSERT INTO ${table} VALUES (2)`)
  expect(await changesOnly.changes()).toHaveLength(1)
  const after = await sync.get({
    table,
    live: true,
    offset: now.headers['electric-offset'],
    handle: now.headers['electric-handle'],
  })
  expect(after.body[0].value.id).toBe('2')
})

test.each([
  ['TRUNCATE', 'TRUNCATE $'],
  ['a new column', 'ALTER TABLE $ ADD legs int'],
  ['a changed type, with a write', "ALTER TABLE $ ALTER name TYPE text; UPDATE $ SET name = 'Rex'"],
  ['a rewrite', 'ALTER TABLE $ ALTER name TYPE varchar(20) USING upper(name)'],
  [
    'a table made again',
    'DROP TABLE $; CREATE TABLE $ (id int PRIMARY KEY, name varchar(20), tame bool)',
  ],
])('%s makes clients refetch', async (_, change) => {
  const table = await pets()
  const shape = await sync.follow({ table })
  const waiting = shape.next()
  await sql(change.replaceAll('$', table))
  expect(await waiting).toMatchObject({
    status: 409,
    body: [{ headers: { control: 'must-refetch' } }],
  })

  const again = await shape.next(false)
  expect(again.status).toBe(409)
  expect(again.headers['electric-handle']).toMatch(/^\d+-\d+$/)
  expect(again.headers['electric-handle']).not.toBe(shape.position().handle)
})

test('a new column spares a shape that names its columns', async () => {
  const table = await pets()
  const shape = await sync.follow({ table, columns: 'id,name' })
  await sql(`ALTER TABLE ${table} ADD legs int; UPDATE ${table} SET name = 'Rex', legs = 4`)
  expect((await shape.changes()).map(({ value }) => value)).toEqual([{ id: '1', name: 'Rex' }])
})

test('a stream sends each commit and a keep-alive, and ends in time, after a backlog or with its shape', async () => {
  const table = await pets()
  const quick = await context.start({ SYNC_SSE_KEEP_ALIVE: '50', SYNC_SSE_TIMEOUT: '120' })
  const open = ({ url }, position) =>
    openStream(`${url}/v1/shape?${new URLSearchParams({ table, ...position })}`)
  const said = ({ text }) =>
    [...text.matchAll(/^data: (.*)\n\n/gm)]
      .map(([, json]) => JSON.parse(json))
      .map(({ value, headers }) => value?.name ?? headers.control)

  const idle = await open(quick, (await quick.follow({ table })).position())
  await idle.ended
  expect(idle.text).toMatch(/^(: keep-alive\n\n)*$/)

  const start = (await sync.follow({ table })).position()
  const live = await open(sync, start)
  expect(live.headers).toMatchObject({
    'content-type': 'text/event-stream',
    'electric-offset': start.offset,
  })
  await sql(`INSERT INTO ${table} (id, name) VALUES (7, E'Bo\\ndata: x'), (8, 'Rex')`)
  await expect.poll(() => said(live)).toEqual(['Bo\ndata: x', 'Rex', 'up-to-date'])
  await sql(`UPDATE ${table} SET name = 'Max' WHERE id = 8`)
  await expect.poll(() => said(live).slice(3)).toEqual(['Max', 'up-to-date'])

  const behind = await open(sync, start)
  await behind.ended
  expect(said(behind)).toEqual(['Bo\ndata: x', 'Rex', 'Max', 'up-to-date'])
  await sql(`TRUNCATE ${table}`)
  await live.ended
})

test.each([
  [{ table: 'missing' }, 'table'],
  [{ table: 'pg_catalog.pg_authid' }, 'table'],
  [{ table: 'a; DROP TABLE b' }, 'table'],
  [{ offset: '1_x' }, 'offset'],
  [{ offset: '0_0' }, 'handle'],
  [{ live: 'true' }, 'live'],
  [{ columns: 'name' }, 'columns'],
  [{ columns: 'id,missing' }, 'columns'],
  [{ replica: 'some' }, 'replica'],
  [{ live_sse: 'true' }, 'live_sse'],
  [{ subset__limit: '1' }, 'subset'],
])('%j is a 400 that names %s', async (params, name) => {
  const { status, body, headers } = await sync.get({ table: await pets(), offset: -1, ...params })
  expect([status, body.message, Object.keys(body.errors), headers['cache-control']]).toEqual([
    400,
    'Invalid request',
    [name],
    'no-store',
  ])
})

test("Electric's settings for chunks, caching and the long poll apply", async () => {
  const tuned = await context.start({
    ELECTRIC_SHAPE_CHUNK_BYTES_THRESHOLD: '1000',
    ELECTRIC_LONG_POLL_TIMEOUT: '200',
    ELECTRIC_CACHE_MAX_AGE: '1',
    ELECTRIC_CACHE_STALE_AGE: '2',
  })
  const table = await pets()
  await sql(`INSERT INTO ${table} SELECT generate_series(2, 30)`)
  const shape = await tuned.follow({ table })
  expect(shape.rows).toHaveLength(30)
  expect(shape.replies.slice(0, 3).map(({ headers }) => headers['electric-offset'])).toEqual([
    '0_0',
    '0_1',
    '0_2',
  ])
  expect(shape.replies[1].headers['cache-control']).toBe(
    'public, max-age=1, stale-while-revalidate=2',
  )

  const quiet = await tuned.get({ table, ...shape.position(), live: true, cursor: 9e9 })
  expect(quiet.headers).toMatchObject({
    'electric-offset': '0_inf',
    'electric-has-data': 'false',
    'electric-up-to-date': '',
  })
  expect(Number(quiet.headers['electric-cursor'])).toBeGreaterThan(9e9)
  expect(quiet.headers['electric-schema']).toBeUndefined()
  expect((await tuned.get({ table, ...shape.position(), offset: '99999999999999_0' })).status).toBe(
    400,
  )

  await sql(`DELETE FROM ${table}`)
  const chunks = []
  while (chunks.flat().length < 30) chunks.push(await shape.changes())
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(10)
  expect(new Set(chunks.flat().map(({ key }) => key)).size).toBe(30)
})

test('the secret guards shapes but not health, and DELETE needs its setting', async () => {
  const guarded = await context.start({
    ELECTRIC_SECRET: 'sesame',
    ELECTRIC_ENABLE_INTEGRATION_TESTING: 'true',
  })
  const table = await pets()
  expect((await guarded.get({ table, offset: -1 })).status).toBe(401)
  expect((await guarded.get({ table, offset: -1, secret: 'wrong' })).status).toBe(401)
  expect(await (await fetch(`${guarded.url}/v1/health`)).json()).toEqual({ status: 'active' })

  const { handle } = (await guarded.follow({ table, secret: 'sesame' })).position()
  const remove = async (service, params) =>
    (await service.get({ secret: 'sesame', ...params }, { method: 'DELETE' })).status
  expect(await remove(sync, { table })).toBe(405)
  expect(await remove(guarded, { table, handle: '1-1' })).toBe(400)
  expect(await remove(guarded, { handle })).toBe(202)
  expect(await remove(guarded, { table })).toBe(404)
})
