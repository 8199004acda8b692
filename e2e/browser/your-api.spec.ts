import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createPool } from '@write-patterns/api'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { expect } from '../support/fixtures.ts'
import { root } from '../support/folders.ts'
import {
  buildViteApp,
  copy,
  createViteApp,
  node,
  replaceIn,
  startCopiedServer,
  VITE_BUILD,
} from '../support/outside-app.ts'
import { test } from '../support/outside-fixtures.ts'

/** What the page takes the reader to have already. A cookie picks the version of the endpoint. */
const SERVER = {
  'db.ts': `
    import pg from 'pg'
    export const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL })`,
  'main.ts': `
    import express from 'express'
    import { adjust } from './adjust.ts'
    import { adjust as withOnce } from './adjust-once.ts'
    import { adjust as withTxid } from './adjust-txid.ts'
    import { pool } from './db.ts'
    import { syncItems } from './sync.ts'

    const cookie = (request: express.Request, name: string) =>
      request.get('Cookie')?.match(name + '=([a-z]+)')?.[1] ?? ''
    const versions: Record<string, typeof adjust> = { '': adjust, txid: withTxid, once: withOnce }
    express()
      .set('env', 'test')
      .get('/api/health', (_, response) => response.end())
      .use(express.json(), (request, response, next) => {
        response.locals.userId = cookie(request, 'user')
        next()
      })
      .get('/api/sync/items', syncItems)
      .post('/api/items/:id/adjust', (request, response) => versions[cookie(request, 'version')](request, response))
      .post('/api/items', async ({ body }, response) => {
        response.json((await pool.query('INSERT INTO items (name) VALUES ($1) RETURNING *', [body.name])).rows[0])
      })
      .listen(Number(process.env.PORT), '127.0.0.1')`,
}

test('the code of "Your existing API" does what the page says, on a server that is not ours', async ({
  page,
  context,
  outside,
}) => {
  const text = await readFile(join(root, 'docs/your-api.md'), 'utf8')
  const blocks = [...text.matchAll(/^```(?:tsx?|sql)\n(.*?)^```/gms)].map(([, code]) => code)
  /** Gives each block once, so that the end can check that none was left out. */
  const block = (start: string) =>
    blocks.splice(
      blocks.findIndex((code) => code.startsWith(start)),
      1,
    )[0]
  const [app, server] = [join(outside.path, 'app'), join(outside.path, 'server')]

  async function startServer() {
    await mkdir(server)
    await copy('once', join(server, 'once'))
    const unchanged = block('// server/adjust.ts')
    const files = {
      ...SERVER,
      'sync.ts': block('// server/sync.ts'),
      'adjust.ts': unchanged,
      'adjust-txid.ts': unchanged.replace('RETURNING *', block('RETURNING')),
      'adjust-once.ts': block('// server/adjust.ts'),
    }
    for (const name in files) await writeFile(join(server, name), files[name])
    const packages = 'npm install express pg @types/express @types/pg'
    return startCopiedServer(server, packages, outside.onEnd)
  }

  /** The app as far as step 5, and then with all that follows. */
  async function buildApps() {
    await createViteApp(app, [await copy(3, join(app, 'src/sync'), '--bare')])
    for (const file of ['stock.ts', 'App.tsx', 'adjust-dialog.tsx', 'add-item.tsx'])
      await writeFile(join(app, 'src', file), block(`// src/${file}`))
    const edit = (file: string, from: string, to: string) =>
      replaceIn(join(app, 'src', file), from, to)
    await edit('stock.ts', '  optimistic(', `${block('answer(')}  optimistic(`)
    await edit('main.tsx', '<App />', '<App userId="ann" />')
    await node(app, ...VITE_BUILD, '--outDir', 'first')

    await edit('stock.ts', 'optimistic(', `${block('until:')}optimistic(`)
    await edit('App.tsx', 'import', "import { AddItem, addItem } from './add-item'\nimport")
    await edit('App.tsx', '[adjust]', '[adjust, addItem]')
    await edit('App.tsx', '</main>', '<AddItem writes={writes} /></main>')
    await buildViteApp(app)
  }

  const [api] = await Promise.all([startServer(), buildApps()])
  const env = await readFile(join(server, '.env'), 'utf8')
  const pool = createPool(/postgresql:\S+/.exec(env)[0])
  outside.onEnd(() => pool.end())
  await pool.query(block('CREATE TABLE') + (await readFile(join(server, 'once/once.sql'), 'utf8')))
  await pool.query(`INSERT INTO items (name, stock) VALUES ('Bolt', 10)`)
  expect(blocks).toEqual([])

  const proxy = await startFaultProxy(api)
  outside.onEnd(proxy.close)
  const uncaught = []
  page.on('pageerror', (error) => uncaught.push(error))
  const setCookie = (name, value) => context.addCookies([{ name, value, url: proxy.url }])
  const click = (name: string) => page.getByRole('button', { name }).first().click()
  const rows = page.locator('legend')
  const waits = (count: number) =>
    expect(page.locator('p[role=status]')).toHaveText(`${count} waiting`)
  const stored = async () =>
    (await pool.query(`SELECT name || ': ' || stock AS line FROM items ORDER BY id`)).rows.map(
      ({ line }) => line,
    )
  async function settlesOn(...lines: string[]) {
    await expect.poll(stored).toEqual(lines)
    await waits(0)
    await expect(rows).toHaveText(lines)
    await expect(page.getByRole('alert')).toHaveCount(0)
  }
  function loseOneReply() {
    proxy.faults.writes = (forward) => forward().then(proxy.restore)
  }
  /** The write leaves by the live read alone. With neither a txid nor `until`, it asks for another. */
  async function takesWithNoExtraRead(line: string) {
    const extraReads = () => proxy.seen('shapes').filter(({ url }) => !url.includes('live=true'))
    const before = extraReads().length
    await click('Take one')
    await settlesOn(line)
    expect(extraReads()).toHaveLength(before)
  }

  await setCookie('user', 'ann')
  proxy.serveFilesFrom(await outside.serveFiles(join(app, 'first')))
  await page.goto(proxy.url)

  await test.step('reads through the plain proxy wait for no stream, and `?as=` does no harm', async () => {
    await settlesOn('Bolt: 10')
    await pool.query('UPDATE items SET stock = 20')
    await settlesOn('Bolt: 20')
    for (const { url, reply } of proxy.seen('shapes')) {
      expect(url).toContain('as=ann')
      expect(url).not.toContain('live_sse')
      expect(reply?.status ?? 200).toBe(200)
    }
  })

  await test.step('a write shows at once, and outlasts an outage and a reload', async () => {
    proxy.faults.writes = () => {}
    await click('Take one')
    await page.reload()
    await expect(rows).toHaveText(['Bolt: 19'])
    await pool.query('UPDATE items SET stock = stock - 1')
    // With no `online` event: that would cut short a try that is on its way, and this endpoint would apply both.
    proxy.restore()
    await settlesOn('Bolt: 18')
  })

  await test.step('the dialog shows a field’s error, and closes on success', async () => {
    const dialog = page.getByRole('dialog')
    async function save(by: string) {
      await dialog.getByRole('textbox').fill(by)
      await click('Save')
    }
    await click('Adjust')
    for (const [by, message] of [
      ['1.5', 'Give a whole number.'],
      ['-99', 'Take fewer.'],
    ]) {
      await save(by)
      await expect(dialog.locator('output')).toHaveText(message)
      await click('Dismiss')
    }
    await save('-8')
    await expect(dialog).toHaveCount(0)
    await settlesOn('Bolt: 10')
  })

  await test.step('an unchanged endpoint applies a write twice when its reply is lost', async () => {
    loseOneReply()
    await click('Take one')
    await settlesOn('Bolt: 8')
  })

  await test.step('a txid says when a write has synced', async () => {
    await setCookie('version', 'txid')
    await takesWithNoExtraRead('Bolt: 7')
  })

  await test.step('`once` applies a write once, and only as its author', async () => {
    await setCookie('version', 'once')
    loseOneReply()
    await click('Take one')
    await settlesOn('Bolt: 6')

    await setCookie('user', 'bo')
    await click('Take one')
    await expect(page.getByRole('alert')).toContainText('401')
    expect(await stored()).toEqual(['Bolt: 6'])
    await setCookie('user', 'ann')
    await settlesOn('Bolt: 5')
  })

  await test.step('`until` does for an endpoint with no txid', async () => {
    await context.clearCookies({ name: 'version' })
    proxy.serveFilesFrom(await outside.serveFiles(join(app, 'dist')))
    await page.reload()
    await expect.poll(() => proxy.seen('shapes').at(-1).url).toContain('live=true')
    await settlesOn('Bolt: 5')
    await takesWithNoExtraRead('Bolt: 4')
  })

  await test.step('a new row shows at once, and can be edited when it has its key', async () => {
    const release = proxy.holdWrites()
    await click('Add washers')
    const take = page.getByRole('group', { name: 'Washer' }).getByText('Take one')
    await expect(take).toBeDisabled()
    release()
    await settlesOn('Bolt: 4', 'Washer: 0')
    await expect(take).toBeEnabled()
  })
  expect(uncaught).toEqual([])
})
