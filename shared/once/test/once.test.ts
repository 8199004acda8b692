import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { startSync, syncSettings } from '../../sync/index.ts'
import { once, Rejected } from '../once.ts'

const read = (path) => readFile(new URL(path, import.meta.url), 'utf8')
let db: Awaited<ReturnType<typeof startTestPostgres>>

beforeAll(async () => {
  db = await startTestPostgres()
  await db.pool.query(`${await read('../once.sql')} CREATE TABLE sales (id serial PRIMARY KEY)`)
})
beforeEach(() => db.pool.query('DELETE FROM sales; DELETE FROM once_receipts'))
afterAll(() => db.stop())

const call = (more = {}) => ({ caller: 'ann', key: randomUUID(), request: { count: 1 }, ...more })
const count = async (table) => (await db.rows(`SELECT count(*)::int FROM ${table}`))[0].count
const stored = async () => ({ sales: await count('sales'), receipts: await count('once_receipts') })
const sell = async (client) =>
  (await client.query('INSERT INTO sales DEFAULT VALUES RETURNING id')).rows[0]

/** Commits whatever happens, as a careless app would. */
async function inTransaction(body, begin = 'BEGIN') {
  const client = await db.pool.connect()
  try {
    await client.query(begin)
    return await body(client)
  } finally {
    await client.query('COMMIT').finally(() => client.release())
  }
}

const send = (given, work = sell, begin = undefined) =>
  inTransaction((client) => once(client, given, () => work(client)), begin)

/** Sends twice, and holds the first's transaction open until the second waits for it. */
async function race(given, { begin = 'BEGIN', end = 'COMMIT' } = {}) {
  const waiting = () => count("pg_stat_activity WHERE wait_event = 'transactionid'")
  return inTransaction(async (client) => {
    const first = await once(client, given, () => sell(client))
    const second = send(given, sell, begin).catch((error) => error)
    await expect.poll(waiting).toBe(1)
    await client.query(end)
    return [first, await second]
  }, begin)
}

test('a repeat at the same moment waits, and gets the first answer', async () => {
  const [first, second] = await race(call())
  expect(second).toEqual(first)
  expect(await stored()).toEqual({ sales: 1, receipts: 1 })
})

test('a waiting repeat does the work if the first is rolled back', async () => {
  const [first, second] = await race(call(), { end: 'ROLLBACK' })
  expect(second.txid).toBeGreaterThan(first.txid)
  expect(await stored()).toEqual({ sales: 1, receipts: 1 })
})

test.each(['REPEATABLE READ', 'SERIALIZABLE'])(
  'under %s a waiting repeat fails with 40001, and its next try gets the first answer',
  async (level) => {
    const [given, begin] = [call(), `BEGIN ISOLATION LEVEL ${level}`]
    const [first, second] = await race(given, { begin })
    expect(second.code).toBe('40001')
    expect(await send(given, sell, begin)).toEqual(first)
    expect(await stored()).toEqual({ sales: 1, receipts: 1 })
  },
)

test.each([
  [undefined, 'null'],
  [false, 'false'],
  [
    { zebra: new Date(0), a: '\0\ud800🥛' },
    '{"zebra":"1970-01-01T00:00:00.000Z","a":"\\u0000\\ud800🥛"}',
  ],
])('the result %j gives the same JSON to the first and to a repeat', async (result, json) => {
  const given = call()
  const first = await send(given, () => result)
  expect(JSON.stringify(first)).toBe(`{"status":"accepted","txid":${first.txid},"result":${json}}`)
  expect(JSON.stringify(await send(given))).toBe(JSON.stringify(first))
})

test("the txid is the one that the row's message carries", async ({ onTestFinished }) => {
  const sync = await startSync(db.url, 0, syncSettings({}))
  onTestFinished(sync.close)
  await sync.started
  const shape = `${sync.url}/v1/shape?table=sales`
  const { headers } = await fetch(`${shape}&offset=-1`)
  const { txid } = await send(call())
  const position = `offset=${headers.get('electric-offset')}&handle=${headers.get('electric-handle')}`
  await expect
    .poll(
      async () => (await (await fetch(`${shape}&${position}&live=true`)).json())[0].headers.txids,
    )
    .toEqual([txid])
})

test("a txid from another Postgres is replaced by the restore's", async () => {
  const given = call()
  const first = await send(given)
  const [{ txid }] = await db.rows(
    'UPDATE once_receipts SET answer = $1 RETURNING pg_current_xact_id()::text::int AS txid',
    [{ ...first, txid: first.txid + 1e6 }],
  )
  expect(await send(given)).toEqual({ ...first, txid })
})

test('a used key refuses another request, but not another spelling or another caller', async () => {
  const given = call({ request: { a: 1, b: [{ c: 1, d: 2 }] } })
  const first = await send(given)
  expect(await send({ ...given, request: { a: 2 } })).toEqual({
    status: 'rejected',
    error: { code: 'refused', message: expect.stringContaining('another request') },
  })
  const respelt = { key: given.key.toUpperCase(), request: { b: [{ d: 2, c: 1 }], a: 1 } }
  expect(await send({ ...given, ...respelt, as: 'ann' })).toEqual(first)
  expect(await send({ ...given, caller: 'bob', as: null })).not.toEqual(first)
  expect(await stored()).toEqual({ sales: 2, receipts: 2 })
})

test.each([undefined, { count: 'Too many.' }])(
  'a rejection with the fields %j undoes only the work, even after an SQL error, and is stored',
  async (fields) => {
    const given = call()
    const first = await inTransaction(async (client) => {
      await sell(client)
      return once(client, given, async () => {
        await sell(client)
        await client.query('SELECT 1 / 0').catch(() => {})
        throw new Rejected('sold_out', 'Sold out.', fields)
      })
    })
    const error = { code: 'sold_out', message: 'Sold out.', ...(fields && { fields }) }
    expect(first).toStrictEqual({ status: 'rejected', error })
    expect(await send(given)).toStrictEqual(first)
    expect(await stored()).toEqual({ sales: 1, receipts: 1 })
  },
)

test.each([
  ['a throw', () => Promise.reject(new Error('Broken')), 'Broken'],
  ['an SQL error', (client) => client.query('SELECT 1 / 0'), 'division'],
  ['a hidden SQL error', (client) => client.query('SELECT 1 / 0').catch(() => {}), 'aborted'],
  ['a result that JSON cannot hold', () => 1n, 'BigInt'],
])('%s stores nothing, even if the app commits', async (_what, fail, message) => {
  const given = call()
  await expect(send(given, (client) => sell(client).then(() => fail(client)))).rejects.toThrow(
    message,
  )
  expect(await stored()).toEqual({ sales: 0, receipts: 0 })
  expect(await send(given)).toMatchObject({ status: 'accepted' })
})

test.each([
  [{ key: undefined }, { status: 400, message: expect.stringContaining('Idempotency-Key') }],
  [{ key: 'abc' }, { status: 400, code: 'malformed' }],
  [{ as: 'bob' }, { status: 401, code: 'wrong_user' }],
  [{ as: '' }, { status: 401 }],
  [{ as: ['ann', 'bob'] }, { status: 401 }],
  [{ caller: undefined }, { name: 'TypeError' }],
])('%o is an error before any query', async (more, error) => {
  const unused = vi.fn()
  await expect(once({ query: unused }, call(more), unused)).rejects.toMatchObject(error)
  expect(unused).not.toHaveBeenCalled()
})

test('outside a transaction it says so, and does nothing', async () => {
  await expect(once(db.pool, call(), () => sell(db.pool))).rejects.toThrow(
    'between BEGIN and COMMIT',
  )
  expect(await stored()).toEqual({ sales: 0, receipts: 0 })
})

test('a driver may give just the rows', async () => {
  const given = call()
  const sendBare = () =>
    inTransaction((client) => {
      const query = async (sql, params) => (await client.query(sql, params)).rows
      return once({ query }, given, () => sell(client))
    })
  expect(await sendBare()).toEqual(await sendBare())
  expect(await stored()).toEqual({ sales: 1, receipts: 1 })
})

test('it is one file of at most 150 lines, which imports nothing', async () => {
  const source = await read('../once.ts')
  expect(source.split('\n').length - 1).toBeLessThanOrEqual(150)
  expect(source).not.toMatch(/\bimport\b/)
})
