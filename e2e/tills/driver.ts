import { randomUUID } from 'node:crypto'
import { expect } from '@playwright/test'
import { reconnect, tabOf } from '../support/app/driver.ts'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { startTills } from './server.ts'
import { linesOf, SCHEMA } from './tables.ts'

/** Each test gets one item with a stock of 10, and a server, a user and a fault proxy of its own. */
export async function createTills(context, pool) {
  const user = `test_tills_${randomUUID().slice(0, 8)}`
  const db = await pool.connect()
  await db.query(`
    CREATE SCHEMA ${user}; SET search_path = ${user}; ${SCHEMA} INSERT INTO items VALUES (1, 10)`)
  const server = await startTills(pool, user)
  const proxy = await startFaultProxy(server.url)
  const sql = async (text: string) => (await db.query(text)).rows
  const stored = async () => linesOf(await sql('TABLE items'), await sql('TABLE sales'))

  return {
    proxy,
    sql,
    stored,
    async open(pattern: number, device = context) {
      await device.addCookies([{ name: 'user', value: user, url: proxy.url }])
      const till = tillOf(await device.newPage(), `${proxy.url}/?pattern=${pattern}`)
      await till.load()
      return till
    },
    reconnect: (device = context) => reconnect(proxy, device),
    /** Nothing is pending, and both the till and Postgres hold exactly these. */
    async settlesOn(till, ...lines: string[]) {
      await poll(stored).toEqual(lines)
      await till.expect('statuses').toEqual([])
      await till.shows(lines)
    },
    /** Starts a step afresh, with no sales and no renders. */
    async restock(till) {
      await sql('UPDATE items SET stock = 10; DELETE FROM sales')
      await till.shows(['10'])
      await till.screens()
    },
    async stop() {
      server.close()
      await db.query(`DROP SCHEMA ${user} CASCADE; RESET search_path`)
      await db.query('DELETE FROM write_receipts WHERE scope = $1', [user])
      db.release()
    },
  }
}

export const poll = (read) => expect.poll(read, { intervals: [25] })

function tillOf(page, url: string) {
  const tab = tabOf(page)
  const read = (name: string) => page.evaluate((name) => window.app[name], name)
  return {
    ...tab,
    read,
    /** Polls a member of `window.app`: `statuses`, `notices`, `stuck`, `sales` or `version`. */
    expect: (name: string) => poll(() => read(name)),
    async load(query = '') {
      await page.goto(url + query)
      await tab.ready()
    },
    /** Gives a function that reads what its handle has said so far. */
    async run(name: string, args) {
      const id = await page.evaluate((given) => window.app.run(...given), [name, args])
      return async () => (await read('outcomes'))[id]
    },
    /** What was on screen when this was last called, and each change since, trouble included. */
    async screens() {
      const renders = await page.evaluate(() => {
        const { renders } = window.app
        window.app.renders = renders.slice(-1)
        return renders
      })
      const all = renders.map(({ lines, trouble }) => trouble ?? lines.join(', '))
      return all.filter((screen, index) => screen && screen !== all[index - 1])
    },
  }
}
