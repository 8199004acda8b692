import { beforeAll, expect, test } from 'vitest'
import { useSync } from './setup.ts'

const context = useSync()
let sync: Awaited<ReturnType<typeof context.start>>

const ROWS = `(1, 'apple', 993, '2030-01-01T00:00Z', true), (2, 'Banana', 992, '2030-06-01T00:00Z', false),
  (3, NULL, NULL, NULL, NULL), (4, 'it''s 100%', -1.50, 'infinity', true), (5, 'back\\slash', 0, '2029-01-01T00:00Z', false)`

beforeAll(async () => {
  sync = await context.start()
  await context.db.pool.query(
    'CREATE TABLE fruit (id int PRIMARY KEY, "Name" text COLLATE "und-x-icu", n numeric(15, 2), at timestamptz, ripe bool)',
  )
})

test('a clause picks the same rows from the stream as from the table', async () => {
  const clauses = [
    ["n = '993'", [1]],
    ['n <= -1.5 OR n IS NULL', [3, 4]],
    ['NOT ripe', [2, 5]],
    [`"Name" LIKE 'b%'`, [5]],
    ['NOT n > 0 AND id != 5', [4]],
    ['id NOT IN (1, 2, 3) and (RIPE = true)', [4]],
    [`"Name" = 'it''s 100%' OR "Name" = 'back\\slash'`, [4, 5]],
    [`at > '2030-01-01T01:00:00+02:00' AND at IS NOT NULL`, [1, 2, 4]],
    ['"Name" = $1 OR id = $2', [2], { 'params[1]': "' OR ''='", 'params[2]': '2' }],
  ]
  const early = await Promise.all(
    clauses.map(([where, , params]) => sync.follow({ table: 'fruit', where, ...params })),
  )
  await context.db.pool.query(`INSERT INTO fruit VALUES ${ROWS}`)

  for (const [index, [where, ids, params]] of clauses.entries()) {
    const streamed = (await early[index].changes()).map(({ value }) => Number(value.id))
    const late = await sync.follow({ table: 'fruit', where, replica: 'full', ...params })
    expect({ where, streamed, read: late.rows.map(({ id }) => Number(id)) }).toEqual({
      where,
      streamed: ids,
      read: ids,
    })
  }
})

test("an equality follows its column's type and collation", async () => {
  await context.db.pool.query(`
    CREATE COLLATION any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
    CREATE TABLE words (id int PRIMARY KEY, plain text, loose text COLLATE any_case, padded char(5))`)
  const clauses = [
    ['plain = $1', [1]],
    ["'ab' = plain", [1]],
    ["plain = ''", [3]],
    ["plain < 'a'", [2, 3]],
    ["plain = 'null'", []],
    ["plain <> 'ab'", [2, 3]],
    ["padded = 'ab   '", [1]],
    ["id = '01'", [1]],
  ]
  const shapes = await Promise.all(
    clauses.map(([where]) => sync.follow({ table: 'words', where, 'params[1]': 'ab' })),
  )
  await context.db.pool.query(
    "INSERT INTO words SELECT n, w, w, w FROM unnest(ARRAY['ab', 'AB', '', NULL]) WITH ORDINALITY AS t (w, n)",
  )
  await shapes[0].changes()

  for (const [index, [where, ids]] of clauses.entries()) {
    const { rows } = await sync.follow({ table: 'words', where, 'params[1]': 'ab' })
    expect([index, rows.map(({ id }) => Number(id))]).toEqual([index, ids])
  }
})

test('a clause that Electric would refuse, or judge otherwise than Postgres, is refused', async () => {
  await context.db.pool.query(`CREATE TABLE edges (id int PRIMARY KEY, n numeric, whole numeric(20),
    t text COLLATE "und-x-icu", loose text COLLATE any_case, f float4, c char(5), at timestamptz, i interval, nm name,
    u uuid, b bool, clock time)`)
  for (const where of [
    "n = '9007199254740993'",
    'whole = 7',
    'whole > 4294967296',
    'c = t',
    "clock <> '10:00:00'",
    'whole = 9007199254740993',
    "whole IN ('1', '9007199254740993')",
    "t < 'B'",
    "'B' >= (t)",
    "t NOT LIKE 'a%'",
    `NOT ("t" LIKE 'a%')`,
    "f = '16777217'",
    "loose = 'a'",
    'f = 0.1',
    "c = 'a'",
    "at = '2024-01-02T10:00:00.000Z'",
    "at > '2024-06-01'",
    "i = '1 day'",
    "nm = 'a'",
    `u = '${'0'.repeat(32)}'`,
    "b = '1'",
    "clock = '10:00'",
    't = $1 OR id = $1',
  ]) {
    const { body } = await sync.get({ table: 'edges', offset: -1, where, 'params[1]': '1' })
    expect(body.errors?.where[0], where).toMatch(/^Electric /)
  }
  expect((await sync.get({ table: 'edges', offset: -1, where: ' '.repeat(10_000) })).status).toBe(
    414,
  )
})

test('types that Electric cannot compare are refused, and an enum works as text', async () => {
  await context.db.pool.query(`
    CREATE EXTENSION citext; CREATE TYPE mood AS ENUM ('up', 'down'); CREATE DOMAIN slug AS text;
    CREATE TABLE odd (id int PRIMARY KEY, e mood, d slug, c citext, i inet, b bytea, j jsonb)`)
  const values = { e: 'up', d: 'a', c: 'a', i: '127.0.0.1', b: 'a', j: '1' }
  for (const [name, value] of Object.entries(values)) {
    const clauses = [`${name} = $1`, `$1 <> (${name})`, `${name} IN ($1)`]
    if (name !== 'e') clauses.push(`${name}::text = $1`)
    for (const where of clauses) {
      const { status, body } = await sync.get({
        table: 'odd',
        offset: -1,
        where,
        'params[1]': value,
      })
      expect([where, status, body.errors?.where[0]]).toEqual([
        where,
        400,
        expect.stringContaining('cannot compare'),
      ])
    }
  }

  const where = '"e"::text = $1 AND j IS NULL'
  const shape = await sync.follow({ table: 'odd', where, 'params[1]': 'up' })
  await context.db.pool.query("INSERT INTO odd VALUES (1, 'down'), (2, 'up')")
  expect(await shape.changes()).toMatchObject([{ value: { id: '2' } }])

  const all = await sync.follow({ table: 'odd', where: '', columns: '' })
  expect(all.rows).toHaveLength(2)
  expect(all.replies[0].headers['keep-alive']).toBe('timeout=60')
})

test('a row that moves in is a whole insert, and one that moves out is a delete', async () => {
  await context.db.pool.query(
    "CREATE TABLE jobs (id int PRIMARY KEY, name text, open bool); INSERT INTO jobs VALUES (1, 'a', true), (2, 'b', false)",
  )
  const shape = await sync.follow({ table: 'jobs', where: 'open', columns: 'id,name' })
  await context.db.pool.query('UPDATE jobs SET open = NOT open')
  expect((await shape.changes()).map(({ headers, value }) => [headers.operation, value])).toEqual([
    ['delete', { id: '1' }],
    ['insert', { id: '2', name: 'b' }],
  ])
})

test.each([
  'id IN (SELECT 1)',
  'lower("Name") = \'a\'',
  'id + 1 = 2',
  "id::text = '1'",
  '"Name" ILIKE \'a\'',
  'id = 1; DROP TABLE fruit',
  'id = 1 -- comment',
  "at < 'now'",
])('%s needs real Electric', async (where) => {
  const { status, body } = await sync.get({ table: 'fruit', offset: -1, where })
  expect([status, body.errors.where[0]]).toEqual([
    400,
    expect.stringContaining('needs real Electric'),
  ])
})

test.each(['id = 1) OR (true', '(id = 1', "id = 'x'", 'id', 'id = $1', 'id =', 'true, true', "'"])(
  '%s is a 400',
  async (where) => {
    expect((await sync.get({ table: 'fruit', offset: -1, where })).status).toBe(400)
  },
)
