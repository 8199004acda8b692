import { randomUUID } from 'node:crypto'
import { toWire } from '@write-patterns/model/values'
import fc from 'fast-check'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { orInAll } from '../../../e2e/support/all.ts'
import { allow, changesFormat, createWriter } from '../index.ts'
import { startDatabase, watchedPool } from './setup.ts'

let db: Awaited<ReturnType<typeof startDatabase>>

const ODD = ['', 'NULL', 'null', '{a,b}', '"', '\\', "'", ' a ', '[1]', '12', '\n', '👨‍👩‍👧']
const text = fc.oneof(
  fc.constantFrom(...ODD),
  fc.string({ unit: 'binary' }).filter((each) => !each.includes('\0')),
)
const int8 = fc.oneof(fc.constant(2n ** 53n + 1n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))
const float = fc.oneof(
  fc.constantFrom(5e-324, 1e308, 0.1 + 0.2),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0),
)
const time = fc.date({ min: new Date('0001'), max: new Date('9999'), noInvalidDate: true })
const key = fc.constantFrom('value', 'constructor', 'toJSON', 'rows', 'key', '')
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, float, fc.boolean()),
    fc.array(fc.option(tie('json')), { maxLength: 3 }),
    fc.dictionary(key, fc.option(tie('json')), { noNullPrototype: true }),
  ),
}))
const utc = (column, digits) =>
  `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.${digits}"Z"')`

// Each column's type, schema and values, and how to read it back with nothing lost.
const COLUMNS = {
  words: ['text', z.string(), text],
  flag: ['boolean', z.boolean(), fc.boolean()],
  count: ['integer', z.int(), fc.integer()],
  big: ['bigint', z.bigint(), int8],
  amount: ['numeric', z.string(), int8.map((each) => `${each}.00000000000000000010`)],
  ratio: ['float8', z.number(), float],
  day: ['date', z.iso.date(), time.map((each) => each.toJSON().slice(0, 10)), 'day::text'],
  moment: ['timestamptz', z.date(), time, utc('moment', 'MS')],
  micro: [
    'timestamptz',
    z.string(),
    time.map((each) => each.toJSON().replace('Z', '457Z')),
    utc('micro', 'US'),
  ],
  other: ['uuid', z.guid(), fc.uuid()],
  mood: ['mood', z.enum(['glad', 'so so']), fc.constantFrom('glad', 'so so')],
  tags: ['text[]', z.array(z.string().nullable()), fc.array(fc.option(text))],
  bigs: ['bigint[]', z.array(z.bigint().nullable()), fc.array(fc.option(int8))],
  value: ['jsonb', z.json(), json],
}
const NAMES = Object.keys(COLUMNS)
const eachColumn = (map) => Object.fromEntries(NAMES.map((name) => [name, map(COLUMNS[name])]))

const things = {
  table: 'things',
  schema: z.object({
    id: z.bigint(),
    ...eachColumn(([, schema]) => schema.nullable().default(null)),
    serial: z.bigint(),
    twice: z.bigint().nullable(),
  }),
  accept: { insert: ['id', ...NAMES], update: NAMES, delete: true },
}

beforeAll(async () => {
  db = await startDatabase(`
    CREATE TYPE mood AS ENUM ('glad', 'so so');
    CREATE TABLE things (
      id bigint PRIMARY KEY, ${NAMES.map((name) => `${name} ${COLUMNS[name][0]}`)},
      serial bigint GENERATED ALWAYS AS IDENTITY,
      twice bigint GENERATED ALWAYS AS (count::bigint * 2) STORED);
    CREATE TABLE tickets (id bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY, status text);
    CREATE TABLE days (id date PRIMARY KEY)`)
})
afterAll(() => db.stop())
beforeEach(() => db.pool.query('TRUNCATE things, tickets, days RESTART IDENTITY'))

const wire = (row) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, toWire(value, expect.fail)]))
const ID = 2n ** 62n + 1n

describe.each([
  ['a statement of its own', { preApply: async () => {} }],
  ['the loop in Postgres', {}],
])('in %s', (_, callbacks) => {
  async function apply(operation, value, rules = things) {
    const writes = [{ table: rules.table, operation, value: wire(value) }]
    const body = JSON.stringify({ transactions: [{ id: randomUUID(), writes }] })
    const onQuery = vi.fn()
    const [result] = await createWriter({
      pool: watchedPool(db.pool, onQuery),
      tables: [allow({ ...rules, ...callbacks })],
    }).apply(changesFormat(JSON.parse(body)), {})

    const isSingle = onQuery.mock.calls.some(([sql]) => sql.includes('RETURNING *'))
    if (!result.error) expect(isSingle).toBe('preApply' in callbacks)
    return result.error?.code ?? result.status
  }

  test('every value arrives exactly, and an update changes no other column', async () => {
    const values = eachColumn(([, , arbitrary]) => fc.option(arbitrary))
    const selected = NAMES.map((name) => `${COLUMNS[name][3] ?? name} AS ${name}`)
    const stored = () => db.rows(`SELECT ${selected}, value IS NULL AS "isNull" FROM things`)
    const expected = (row) => [{ ...wire(row), isNull: row.value === null }]

    await fc.assert(
      fc.asyncProperty(
        fc.record(values),
        fc.record(values, { requiredKeys: ['flag'] }),
        async (row, changes) => {
          await db.pool.query('DELETE FROM things')
          expect(await apply('insert', { id: ID, ...row })).toBe('accepted')
          expect(await stored()).toEqual(expected(row))
          expect(await apply('update', { id: ID, ...changes })).toBe('accepted')
          expect(await stored()).toEqual(expected({ ...row, ...changes }))
        },
      ),
      { seed: 12, numRuns: orInAll(50, 150) },
    )
  })

  test('the server assigns identity and generated columns, though the schema requires them', async () => {
    await apply('insert', { id: ID, count: 1 })
    await apply('update', { id: ID, count: 4 })
    expect(await db.rows('SELECT id, serial, twice FROM things')).toEqual([
      { id: `${ID}`, serial: '1', twice: '8' },
    ])
    expect(await apply('insert', { id: 2n, serial: 7n })).toBe('not_allowed')
  })

  test("it can assign the key too, and a schema's own defaults and rules still hold", async () => {
    const tickets = (schema) => ({ table: 'tickets', schema, accept: { insert: [] } })
    const withDefault = z.object({ id: z.bigint(), status: z.string().default('new') })
    const closed = withDefault.refine(({ status }) => status !== 'new')

    expect(await apply('insert', {}, tickets(z.object({ id: z.bigint() })))).toBe('accepted')
    expect(await apply('insert', {}, tickets(withDefault))).toBe('accepted')
    expect(await apply('insert', {}, tickets(closed))).toBe('malformed')
    expect(await db.rows('TABLE tickets')).toEqual([
      { id: '1', status: null },
      { id: '2', status: 'new' },
    ])
  })

  test('a number that may have lost digits is refused as a bigint', async () => {
    expect(await apply('insert', { id: 1, big: 2 ** 53 })).toBe('malformed')
    expect(await apply('insert', { id: 1, bigs: [2 ** 60] })).toBe('malformed')
    expect(await apply('insert', { id: 1, big: 2 ** 53 - 1 })).toBe('accepted')
    expect(await apply('update', { id: 1, big: -(2 ** 53) })).toBe('malformed')
    expect(await apply('update', { id: 1, big: 2n ** 63n })).toBe('refused')
  })
})

test("a Date as a key names the same day, whatever the server's zone", async ({
  onTestFinished,
}) => {
  vi.stubEnv('TZ', 'America/Los_Angeles')
  onTestFinished(() => vi.unstubAllEnvs())
  const schema = z.object({ id: z.date() })
  const days = allow({ table: 'days', schema, accept: { insert: ['id'], delete: true } })
  const value = { id: '2030-01-02T00:00:00.000Z' }
  const writes = ['insert', 'delete'].map((operation) => ({ table: 'days', operation, value }))

  const results = await createWriter({ pool: db.pool, tables: [days] }).apply(
    [{ id: randomUUID(), writes }],
    {},
  )
  expect(results).toMatchObject([{ status: 'accepted' }])
  expect(await db.rows('TABLE days')).toEqual([])
})
