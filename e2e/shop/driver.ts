import { randomUUID } from 'node:crypto'
import { expect } from '@playwright/test'
import { reconnect, tabOf } from '../support/app/driver.ts'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { startShop } from './server.ts'
import { linesOf, schemaOf } from './tables.ts'

/** Each test gets tables, a server, a user and a fault proxy of its own. */
export async function createShop(context, pool) {
  const user = `test_shop_${randomUUID().slice(0, 8)}`
  const db = await pool.connect()
  const schema = schemaOf()
  await db.query(`CREATE SCHEMA ${user}; SET search_path = ${user}; ${schema.sql}`)
  const server = await startShop(pool, user)
  const proxy = await startFaultProxy(server.url)
  await context.addCookies([{ name: 'user', value: user, url: proxy.url }])
  const sql = async (text: string, ...params) => (await db.query(text, params)).rows

  async function stored() {
    const rows = {}
    for (const name in schema.tables) rows[name] = await sql(`TABLE ${name}`)
    return linesOf(rows)
  }

  /** `options` are those of `schemaOf`, and `org`. */
  async function visit(pattern: number, options = {}) {
    const tab = counterOf(await context.newPage())
    await tab.page.goto(`${proxy.url}/?${new URLSearchParams({ pattern, ...options })}`)
    await tab.main.waitFor()
    return tab
  }

  return {
    proxy,
    sql,
    stored,
    visit,
    async open(pattern: number, options = {}) {
      const tab = await visit(pattern, options)
      await tab.ready()
      return tab
    },
    reconnect: () => reconnect(proxy, context),
    /** Nothing is pending, and both the tab and Postgres hold exactly these. */
    async settlesOn(tab, lines: string[]) {
      await expect.poll(stored).toEqual(lines)
      await tab.hasPending(0)
      await tab.shows(lines)
    },
    async stop() {
      server.close()
      await db.query(`DROP SCHEMA ${user} CASCADE; RESET search_path`)
      await db.query('DELETE FROM write_receipts WHERE scope = $1', [user])
      db.release()
    },
  }
}

function counterOf(page) {
  return {
    ...tabOf(page),
    /** One transaction, not waited for. Each step is `[operation, table, columns]`. */
    transact: (...steps) => page.evaluate((steps) => void window.app.transact(steps), steps),
    /** Polls a member of `window.app`: `rows`, `pending`, `notices`, `stuck`, `trouble` or `problem`. */
    expect: (name: string) => expect.poll(() => page.evaluate((name) => window.app[name], name)),
    /** Takes other options, with no reload. */
    change: (options) => page.evaluate((options) => window.app.change(options), options),
  }
}
