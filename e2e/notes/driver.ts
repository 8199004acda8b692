import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { expect } from '@playwright/test'
import { createApi, declareTable } from '@write-patterns/api'
import express from 'express'
import { reconnect, tabOf } from '../support/app/driver.ts'
import { serve, userOf } from '../support/app/server.ts'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { idOf, linesOf, notes, SCHEMA, stars } from './tables.ts'

const JUDGE = `
  CREATE TABLE starred (key uuid PRIMARY KEY, txid xid8 DEFAULT pg_current_xact_id());
  CREATE TABLE history (seq serial, body text);
  CREATE FUNCTION record() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT
  AS 'BEGIN INSERT INTO history (body) VALUES (NEW.body); RETURN NEW; END';
  INSERT INTO notes VALUES ('${idOf(1)}', 'buy milk');
  INSERT INTO stars VALUES ('Emma', 1, 0);
  CREATE TRIGGER record AFTER INSERT OR UPDATE ON notes FOR EACH ROW EXECUTE FUNCTION record();`

function startServer(pool, namespace: string) {
  const declare = ({ name, key = ['id'], schema }, update) => {
    const accept = { insert: Object.keys(schema.shape), update }
    return declareTable({ namespace, table: name, key, schema, accept, shape: {} })
  }
  const api = createApi({
    pool,
    electric: JSON.parse(process.env.TEST_ELECTRIC),
    tables: [declare(notes, ['body']), declare(stars, ['count'])],
    contextOf: (request) => ({ user: userOf(request) }),
    caller: ({ user }) => user,
  })

  async function star(request, response) {
    const [key, { book, page }] = [request.get('Idempotency-Key'), request.body]
    await pool.query(
      `WITH first AS (INSERT INTO ${namespace}.starred VALUES ($1) ON CONFLICT DO NOTHING RETURNING key)
       UPDATE ${namespace}.stars SET count = count + 1 FROM first WHERE book = $2 AND page = $3`,
      [key, book, page],
    )
    const { rows } = await pool.query(`SELECT txid FROM ${namespace}.starred WHERE key = $1`, [key])
    response.json(rows[0])
  }
  async function saveNote({ params, body }, response) {
    await pool.query(`UPDATE ${namespace}.notes SET body = $2 WHERE id = $1 AND body <> $2`, [
      params.id,
      body.body,
    ])
    response.status(204).end()
  }
  const routes = express
    .Router()
    .post('/star', express.json(), star)
    .patch('/notes/:id', express.json(), saveNote)
    .use(api)
  return serve(process.env.TEST_NOTES_PAGE, routes)
}

/** Each test gets tables, a server, a user and a fault proxy of its own. There is one note, and one page with no stars. */
export async function createNotes(context, pool) {
  const user = `test_notes_${randomUUID().slice(0, 8)}`
  const db = await pool.connect()
  await db.query(`CREATE SCHEMA ${user}; SET search_path = ${user}; ${SCHEMA} ${JUDGE}`)
  const server = await startServer(pool, user)
  const proxy = await startFaultProxy(server.url)
  await context.addCookies([{ name: 'user', value: user, url: proxy.url }])
  const sql = async (text: string, ...params) => (await db.query(text, params)).rows
  const stored = async () =>
    linesOf({ notes: await sql('TABLE notes'), stars: await sql('TABLE stars') })

  /** `prepare` gets the page before it loads. */
  async function visit(pattern: number, query = '', prepare = undefined) {
    const tab = notebookOf(await context.newPage())
    await prepare?.(tab.page)
    await tab.page.goto(`${proxy.url}/?pattern=${pattern}&${query}`)
    await tab.main.waitFor()
    return tab
  }

  return {
    user,
    url: server.url,
    proxy,
    sql,
    stored,
    visit,
    async open(...where: Parameters<typeof visit>) {
      const tab = await visit(...where)
      await tab.ready()
      return tab
    },
    /** Each text that Postgres has been given since this was last called, in order. */
    async takeHistory() {
      const rows = await sql(
        'WITH h AS (DELETE FROM history RETURNING *) SELECT body FROM h ORDER BY seq',
      )
      return rows.map(({ body }) => body)
    },
    countReceipts: async () =>
      (await sql('SELECT FROM public.write_receipts WHERE scope = $1', user)).length,
    /** A JSON fixture, as if this user had stored it. */
    async fixture(name: string) {
      const text = await readFile(new URL(`../fixtures/${name}`, import.meta.url), 'utf8')
      return JSON.parse(text.replaceAll('@someone', `@${user}`))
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

function notebookOf(page) {
  const box = (name: string) => page.getByRole('textbox', { name })

  return {
    ...tabOf(page),
    box,
    alerts: page.getByRole('alert'),
    /** Calls a member of `window.app`: `add`, `setStars`, `star` or `forget`. */
    call: (name: string, ...args) =>
      page.evaluate(([name, args]) => window.app[name](...args), [name, args]),
    /** Key by key, from the caret's place `at`, or at the end. */
    async type(name: string, text: string, at = 1e6) {
      await box(name).focus()
      await box(name).evaluate((input, at) => input.setSelectionRange(at, at), at)
      await page.keyboard.type(text)
    },
  }
}
