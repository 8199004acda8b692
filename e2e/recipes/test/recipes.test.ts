import { createHash, randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { drizzle } from 'drizzle-orm/node-postgres'
import express from 'express'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { startTestPostgres } from '../../support/database.ts'
import { root } from '../../support/folders.ts'
import { stockRoutes as expressRoutes } from '../express-pg.ts'
import { stockRoutes as honoRoutes } from '../hono-drizzle.ts'

const read = (path) => readFile(join(root, path), 'utf8')
const SOLD_OUT = { code: 'refused', message: 'Sold out.' }
let db: Awaited<ReturnType<typeof startTestPostgres>>
let server: ReturnType<express.Express['listen']>

beforeAll(async () => {
  db = await startTestPostgres()
  await db.pool.query((await read('shared/once/once.sql')) + (await read('e2e/recipes/stock.sql')))
  server = express()
    .use(expressRoutes(db.pool, () => 'ann'))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')
})
beforeEach(() =>
  db.pool.query("TRUNCATE stock, once_receipts; INSERT INTO stock VALUES (1, 'bolt', 10)"),
)
afterAll(async () => {
  server.close().closeAllConnections()
  await db.stop()
})

const left = async () => (await db.rows('SELECT "left" FROM stock'))[0].left

const servers = {
  'pg with Express': (path, init) =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, init),
  'Drizzle with Hono': (path, init) =>
    honoRoutes(drizzle(db.pool), () => 'ann').request(path, init),
}

function post(send, key, count, as = 'ann') {
  return send(`/stock/take?as=${as}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...(key && { 'Idempotency-Key': key }) },
    body: JSON.stringify({ shop: 1, sku: 'bolt', count }),
  })
}

/** Follows the comments in steps.sql, as a program in another language would. */
async function takeBySteps(key, count) {
  const steps = (await read('e2e/recipes/steps.sql')).split('\n\n')
  const digest = createHash('sha256').update(`take ${count}`).digest('hex')
  const client = await db.pool.connect()
  async function step(number, answer = undefined) {
    const values = { caller: 'ann', key, digest, answer: JSON.stringify(answer) }
    const params = []
    const text = steps[number - 1].replace(
      /(?<!:):(\w+)/g,
      (_, name) => `$${params.push(values[name])}`,
    )
    return (await client.query(text, params)).rows[0]
  }
  try {
    await client.query('BEGIN')
    const claimed = await step(1)
    if (!claimed) {
      const receipt = await step(2)
      if (receipt.digest === digest) return receipt.answer
      return { status: 'rejected', error: { code: 'refused', message: 'The key is used.' } }
    }
    await step(3)
    const sql = 'UPDATE stock SET "left" = "left" - $1 RETURNING "left"'
    const [result] = (await client.query(sql, [count])).rows
    if (result.left < 0) await step(4)
    const answer =
      result.left < 0
        ? { status: 'rejected', error: SOLD_OUT }
        : { status: 'accepted', txid: Number(claimed.txid), result }
    await step(5, answer)
    return answer
  } finally {
    await client.query('COMMIT')
    client.release()
  }
}

describe.each([
  ...Object.entries(servers).map(([name, send]) => [
    name,
    async (key, count) => (await post(send, key, count)).json(),
  ]),
  ['plain SQL', takeBySteps],
])('%s', (_name, take) => {
  test('repeats at the same moment take once, and two writes take twice', async () => {
    const key = randomUUID()
    const answers = await Promise.all([1, 2, 3, 4].map(() => take(key, 1)))
    const accepted = { status: 'accepted', txid: expect.any(Number), result: { left: 9 } }
    expect(answers[0]).toEqual(accepted)
    expect(answers).toEqual(answers.map(() => answers[0]))

    await take(randomUUID(), 1)
    expect(await take(key, 2)).toMatchObject({ status: 'rejected', error: { code: 'refused' } })
    expect(await take(key, 1)).toEqual(answers[0])
    expect(await left()).toBe(8)
  })

  test('sold out stays the answer after a delivery', async () => {
    const key = randomUUID()
    const first = await take(key, 11)
    expect(first).toMatchObject({ status: 'rejected', error: SOLD_OUT })
    await db.rows('UPDATE stock SET "left" = "left" + 10')
    expect(await take(key, 11)).toEqual(first)
    expect(await left()).toBe(20)
  })
})

describe.each(Object.entries(servers))('%s', (_name, send) => {
  test.each([
    ["someone else's write", 401, 'wrong_user', [randomUUID(), 1, 'bob']],
    ['no key', 400, 'malformed', [undefined, 1]],
    ['a count below 1', 422, 'malformed', [randomUUID(), -1]],
  ])('%s gets %i, and takes nothing', async (_what, status, code, args) => {
    const response = await post(send, ...args)
    expect([response.status, (await response.json()).error.code]).toEqual([status, code])
    expect(await left()).toBe(10)
  })

  test('a fault gets 500, and the next try is applied', async ({ onTestFinished }) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => logged.mockRestore())
    const key = randomUUID()
    await db.rows('ALTER TABLE stock RENAME TO away')
    const { status } = await post(send, key, 1)
    await db.rows('ALTER TABLE away RENAME TO stock')
    expect([status, (await post(send, key, 1)).status, await left()]).toEqual([500, 200, 9])
  })
})

test('pruning deletes only old receipts, whose repeats then apply again', async () => {
  const [old, recent] = [randomUUID(), randomUUID()]
  const take = (key) => post(servers['pg with Express'], key, 1)
  await take(old)
  await db.rows("UPDATE once_receipts SET created_at = now() - interval '13 months'")
  await take(recent)
  await db.rows(await read('e2e/recipes/prune.sql'))
  await take(recent)
  expect(await left()).toBe(8)
  await take(old)
  expect(await left()).toBe(7)
})

test("the page's code is the code that these tests run", async () => {
  const page = await read('docs/once.md')
  const names = await readdir(join(root, 'e2e/recipes'))
  const unlinked = names.filter((name) => !page.includes(`](../e2e/recipes/${name})`))
  expect(unlinked).toEqual(['prune.sql', 'test'])
  const blocks = page.match(/(?<=^```(ts|sql)\n).*?(?=^```)/gms)
  expect(blocks).toEqual([await read('e2e/recipes/prune.sql')])
})
