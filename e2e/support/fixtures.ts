import { randomUUID } from 'node:crypto'
import { test as base, expect } from '@playwright/test'
import { createPool } from '@write-patterns/api'
import { type GuaranteeName, guarantees, holds } from '@write-patterns/model/guarantees'
import { createApp } from '../expenses/driver.ts'
import { createNotes } from '../notes/driver.ts'
import { createShop } from '../shop/driver.ts'
import { createTills } from '../tills/driver.ts'
import { orInAll } from './all.ts'
import { startFaultProxy } from './fault-proxy.ts'
import { panelOf } from './panel.ts'

export { expect, orInAll }
export const PATTERNS = [1, 2, 3, 4]

/** Each test gets a room and a fault proxy of its own. */
async function createLab(context, pool) {
  const room = `test-${randomUUID().slice(0, 8)}`
  const proxy = await startFaultProxy(process.env.TEST_APP_URL)
  const sql = async (text: string, ...params) => (await pool.query(text, [room, ...params])).rows
  const table = async () => {
    const rows = await sql('SELECT * FROM todos WHERE room = $1 ORDER BY created_at, id')
    return rows.map(({ title, completed }) => `${completed ? '✓ ' : ''}${title}`)
  }

  async function visit(query = '', page = undefined) {
    const tab = page ?? (await context.newPage())
    await tab.goto(`${proxy.url}/?room=${room}&${query}`)
    return tab
  }

  return {
    room,
    proxy,
    /** `$1` is the room. */
    sql,
    table,
    visit,
    async open(pattern: number, page = undefined) {
      const panel = panelOf(await visit(`only=${pattern}`, page), pattern)
      await panel.ready()
      return panel
    },
    async openAll() {
      const page = await visit()
      const panels = PATTERNS.map((pattern) => panelOf(page, pattern))
      for (const panel of panels) await panel.ready()
      return { page, panels }
    },
    async seed(...titles: string[]) {
      await sql(
        `INSERT INTO todos (room, title, created_at)
         SELECT $1, title, now() - interval '1 hour' + n * interval '1 ms'
         FROM unnest($2::text[]) WITH ORDINALITY t (title, n)`,
        titles,
      )
    },
    async history() {
      const rows = await sql('SELECT * FROM test_history WHERE room = $1 ORDER BY seq')
      return rows.map(({ operation, todo }) => `${operation} ${todo.title}`)
    },
    /** Nothing is pending, and both the panel and Postgres hold exactly these. */
    async settlesOn(panel, todos: string[]) {
      await panel.hasPending(0)
      await expect.poll(table).toEqual(todos)
      await panel.shows(todos)
    },
    /** Has the sync service forget the room's shape, so that its readers must start over. */
    async resetShape() {
      const first = await fetch(
        `${process.env.TEST_APP_URL}/api/shapes/todos?offset=-1&room=${room}`,
      )
      const url = new URL(process.env.TEST_RESET_URL)
      url.searchParams.set('handle', first.headers.get('electric-handle'))
      expect((await fetch(url, { method: 'DELETE' })).status).toBe(202)
    },
  }
}

/** Gives a test what `create` makes, and fails it if a page throws. */
function fixture(create) {
  return async ({ context }, use) => {
    const pool = createPool(process.env.TEST_DATABASE_URL)
    const made = await create(context, pool)
    const uncaught = []
    context.on('weberror', (error) => uncaught.push(error.error().stack || error.error().message))
    await use(made)
    made.proxy.close()
    await made.stop?.()
    await pool.end()
    expect(uncaught).toEqual([])
  }
}

/** For a test that needs the service worker. Elsewhere it would only copy the page into a cache. */
export const WITH_SERVICE_WORKER = { tag: '@service-worker' }

export const test = base.extend<{
  lab: Awaited<ReturnType<typeof createLab>>
  app: Awaited<ReturnType<typeof createApp>>
  notes: Awaited<ReturnType<typeof createNotes>>
  shop: Awaited<ReturnType<typeof createShop>>
  tills: Awaited<ReturnType<typeof createTills>>
}>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from here.
  serviceWorkers: ({}, use, { tags }) =>
    use(tags.includes(WITH_SERVICE_WORKER.tag) ? 'allow' : orInAll('block', 'allow')),
  lab: fixture(createLab),
  app: fixture(createApp),
  notes: fixture(createNotes),
  shop: fixture(createShop),
  tills: fixture(createTills),
})

/** A whole test that only repeats a proof. */
export const onlyInAll = (declare) => orInAll(() => {}, declare)()

/**
 * For a promise's further scenarios, which run on all four patterns only in `pnpm test all`.
 * `promised` is the pattern's cell in the table.
 */
export function guaranteeIn(...usual: number[]) {
  return (name: GuaranteeName, title: string, scenario) => {
    const details = name === 'offline start' ? WITH_SERVICE_WORKER : {}
    for (const pattern of orInAll(usual, PATTERNS)) {
      test(
        `${name} (${guarantees[name].verdicts[pattern - 1]} in ${pattern}): ${title}`,
        details,
        ({ lab, app, context }) =>
          scenario({ lab, app, context, pattern, promised: holds(name, pattern) }),
      )
    }
  }
}

/** Runs one scenario against all four patterns. Every promise has at least one of these. */
export const guarantee = guaranteeIn(...PATTERNS)

/** The same, and again by long polls. Patterns 1 to 3 read through the same code, as does 4, so 3 stands for them. */
export function guaranteeByBothTransportsIn(...usual: number[]) {
  return (name: GuaranteeName, title: string, scenario) => {
    guaranteeIn(...usual)(name, title, scenario)
    for (const pattern of orInAll([3], [3, 4])) {
      test(`${name} (by polls, in ${pattern}): ${title}`, ({ lab, context }) => {
        lab.proxy.link.events = 'refused'
        return scenario({ lab, context, pattern, promised: holds(name, pattern) })
      })
    }
  }
}

export const guaranteeByBothTransports = guaranteeByBothTransportsIn(...PATTERNS)
