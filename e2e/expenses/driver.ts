import { randomUUID } from 'node:crypto'
import { expect } from '@playwright/test'
import { reconnect, tabOf } from '../support/app/driver.ts'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { linesOf } from './lines.ts'

export const project = (name: string, more = {}) => ({ id: randomUUID(), name, ...more })

export function expense(parent, note: string, cents: bigint, more = {}) {
  return { id: randomUUID(), project_id: parent.id, note, cents, ...more }
}

export const move = ({ id }, to) => ['update', 'expenses', { id, project_id: to.id }]

/** Each test gets two users and a fault proxy of its own. */
export async function createApp(context, pool) {
  const prefix = `test-${randomUUID().slice(0, 8)}`
  const [a, b] = [`${prefix}-a`, `${prefix}-b`]
  const proxy = await startFaultProxy(process.env.TEST_EXPENSES_URL)
  const sql = async (text: string, ...params) => (await pool.query(text, params)).rows

  async function stored(user = a) {
    return linesOf({
      projects: await sql('SELECT * FROM test_expenses.projects WHERE owner = $1', user),
      expenses: await sql('SELECT * FROM test_expenses.expenses WHERE owner = $1', user),
    })
  }

  return {
    a,
    b,
    proxy,
    sql,
    stored,
    /** As A, unless a tab has since logged in as someone else. */
    async open(pattern: number) {
      if (context.pages().length === 0) {
        await context.addCookies([{ name: 'user', value: a, url: proxy.url }])
      }
      const tab = trackerOf(await context.newPage())
      await tab.page.goto(`${proxy.url}/?pattern=${pattern}`)
      await tab.ready()
      return tab
    },
    async seed(projects, expenses = [], owner = a) {
      for (const [table, rows] of Object.entries({ projects, expenses })) {
        for (const row of rows) {
          const names = ['owner', ...Object.keys(row)]
          const places = names.map((_, index) => `$${index + 1}`)
          const text = `INSERT INTO test_expenses.${table} (${names}) VALUES (${places})`
          await sql(text, owner, ...Object.values(row))
        }
      }
    },
    reconnect: () => reconnect(proxy, context),
    /** Nothing is pending, and both the tab and Postgres hold exactly these. */
    async settlesOn(tab, lines: string[], user = a) {
      await expect.poll(() => stored(user)).toEqual(lines)
      await tab.hasPending(0)
      await tab.shows(lines)
    },
  }
}

function trackerOf(page) {
  const tab = tabOf(page)

  return {
    ...tab,
    notices: page.getByRole('alert'),
    /** One transaction. Each step is `[operation, table, columns]`. */
    transact: (...steps) => page.evaluate((steps) => window.app.tracker.transact(steps), steps),
    expenses: () => page.evaluate(() => window.app.tracker.expenses),
    async logOut() {
      await page.evaluate(() => window.app.logIn(undefined))
      await expect(page.getByText('Signed out')).toBeVisible()
    },
    async logIn(user: string) {
      await page.evaluate((user) => window.app.logIn(user), user)
      await expect(tab.main).toHaveAttribute('data-user', user)
      await tab.ready()
    },
  }
}
