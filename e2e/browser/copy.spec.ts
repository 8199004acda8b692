import { randomUUID } from 'node:crypto'
import { cp, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readNewAppGuide } from '../docs/new-app.ts'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { expect, orInAll, PATTERNS } from '../support/fixtures.ts'
import { root } from '../support/folders.ts'
import {
  addDataDir,
  buildViteApp,
  copy,
  createViteApp,
  node,
  printedBlock,
  startCopiedServer,
  VITE_BUILD,
} from '../support/outside-app.ts'
import { test } from '../support/outside-fixtures.ts'
import { panelOf } from '../support/panel.ts'

// The second release's programs build all four whole copies too.
for (const pattern of orInAll([4], PATTERNS)) {
  test(`pattern ${pattern}, copied into a new Vite app, type-checks, builds and writes`, async ({
    lab,
    page,
    outside,
  }) => {
    const app = outside.path
    const output = await copy(pattern, join(app, 'src/todos'))
    await createViteApp(app, [output])
    await writeFile(
      join(app, 'src/App.tsx'),
      `${printedBlock(output, "'use client'")}\nconfig.params = { room: '${lab.room}' }`,
    )
    await buildViteApp(app)

    await node(app, ...VITE_BUILD, '--ssr', 'src/todos/index.tsx', '--outDir', 'on-a-server')
    const onServer = pathToFileURL(join(app, 'on-a-server/index.js'))
    const script = `import('${onServer}').then((m) => console.log(typeof m.default))`
    expect(await node(app, '--eval', script)).toBe('function\n')

    lab.proxy.serveFilesFrom(await outside.serveFiles(join(app, 'dist')))
    await page.goto(lab.proxy.url)
    const panel = panelOf(page, pattern)
    await panel.ready()
    await panel.add('Copied')
    await lab.settlesOn(panel, ['Copied'])

    if (pattern >= 3) {
      lab.proxy.cut()
      await panel.add('Offline')
      await panel.shows(['Copied', 'Offline'])
      await page.reload()
      await panel.hasPending(1)
      lab.proxy.restore()
      await lab.settlesOn(panel, ['Copied', 'Offline'])
    }
  })
}

/** Puts a built app and its own API on one origin. */
async function serveBoth(outside, app: string, api: string) {
  const proxy = await startFaultProxy(api)
  outside.onEnd(proxy.close)
  proxy.serveFilesFrom(await outside.serveFiles(join(app, 'dist')))
  return proxy
}

test('the four bare patterns write to the bare server, all set up as printed, and so does "A new app"', async ({
  page,
  outside,
}) => {
  const [app, server] = [join(outside.path, 'app'), join(outside.path, 'server')]
  const steps = await copy('server', join(server, 'api'), '--bare')
  await writeFile(join(server, /\S+\.sql/.exec(steps)[0]), printedBlock(steps, 'CREATE TABLE'))
  await writeFile(join(server, 'main.ts'), printedBlock(steps, 'import'))
  const guide = await readNewAppGuide()
  await guide.addToServer(server)
  const api = await startCopiedServer(server, steps, outside.onEnd)

  const outputs = []
  for (const pattern of PATTERNS) {
    const output = await copy(pattern, join(app, `src/copy-${pattern}`), '--bare')
    await writeFile(join(app, `src/page-${pattern}.tsx`), printedBlock(output, "'use client'"))
    outputs.push(output)
  }
  await createViteApp(app, outputs)
  await addDataDir(app)
  await writeFile(
    join(app, 'src/App.tsx'),
    `${PATTERNS.map((n) => `import Page${n} from './page-${n}'`).join('\n')}
    export default function App() { return <>${PATTERNS.map((n) => `<Page${n} />`).join('')}</> }`,
  )
  await guide.addToApp(app)
  await buildViteApp(app)

  await page.goto((await serveBoth(outside, app, api)).url)
  const buttons = page.getByRole('button')
  for (const pattern of PATTERNS) await buttons.nth(pattern - 1).click({ timeout: 90_000 })
  await expect(buttons).toHaveText(PATTERNS.map(() => '4 notes'))
  await guide.follow(page, app)
})

test('a program written against the first release type-checks, builds and writes on fresh copies', async ({
  page,
  outside,
}) => {
  const [app, server] = [join(outside.path, 'app'), join(outside.path, 'server')]
  const steps = await copy('server', join(server, 'api'))
  await cp(join(root, 'e2e/released/server'), server, { recursive: true })
  const api = await startCopiedServer(server, steps, outside.onEnd)

  const copies = ['one', 'two', 'three'].map((name, index) =>
    copy(index + 1, join(app, 'src', name)),
  )
  await createViteApp(app, await Promise.all(copies))
  await cp(join(root, 'e2e/released/src'), join(app, 'src'), { recursive: true })
  await buildViteApp(app)

  const proxy = await serveBoth(outside, app, api)
  const uncaught = []
  page.on('pageerror', (error) => uncaught.push(error))
  await page.goto(proxy.url)
  await expect(page.locator('section[id][data-ready="true"]:has(output)')).toHaveCount(4)
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click()
  async function settlesOn(todos: string, cards: string) {
    await expect(page.locator('section > output')).toHaveText([todos, cards, todos, cards])
    await expect(page.locator('[data-pending]:not([data-pending="0"])')).toHaveCount(0)
  }

  await test.step('a queue uses REST, unless it is asked to batch', async () => {
    await click('Add online')
    await settlesOn('Online', '')
    await click('Add optimistically')
    await settlesOn('Online', 'Optimistic in todo')
    expect(proxy.seen('writes').map(({ url }) => url)).toEqual([
      expect.stringMatching(/^\/api\/todos\?room=blue&/),
      '/api/changes?room=blue',
    ])
  })

  const todos = 'Online, First, Third'
  await test.step('two outboxes keep order between them, through a reload', async () => {
    proxy.faults.writes = () => {}
    await click('Add to both outboxes')
    await page.reload()
    await expect(page.locator('#todos')).toHaveAttribute('data-pending', '2')
    await expect(page.locator('#cards')).toHaveAttribute('data-pending', '2')
    proxy.restore()
    await settlesOn(todos, 'Fourth in todo, Optimistic in todo, Second in todo')
    const delivered = proxy.seen('writes').filter(({ reply }) => reply)
    const titles = delivered.flatMap(({ body }) => body.match(/First|Second|Third|Fourth/g) ?? [])
    expect([...new Set(titles)]).toEqual(['First', 'Second', 'Third', 'Fourth'])
  })

  await test.step('updates, deletes and rejections', async () => {
    await click('Move the cards')
    await settlesOn(todos, 'Fourth in done, Optimistic in done, Second in done')
    await click('Remove the cards')
    await click('Be refused')
    const notices = page.locator('section > output ~ button')
    await expect(notices).toHaveText([/#reject/, /needs a title/, /needs a title/])
    for (const id of ['online', 'optimistic', 'cards']) await page.locator(`#${id} button`).click()
    await expect(notices).toHaveCount(0)
    await settlesOn(todos, '')
  })

  await test.step('the writer and transact, on routes of its own', async () => {
    const post = async (route: string, data) =>
      (await page.request.post(`${api}/own/${route}?room=blue`, { data })).json()
    const value = { id: randomUUID(), title: 'Writer', lane: 'doing', position: 1 }
    const writes = [{ table: 'cards', operation: 'insert', value }]
    expect(await post('writer', { transactions: [{ id: randomUUID(), writes }] })).toMatchObject([
      { status: 'accepted', txid: expect.any(Number) },
    ])
    const modified = { id: randomUUID(), title: 'Transact' }
    const transaction = [{ type: 'insert', syncMetadata: { relation: 'todos' }, modified }]
    expect(await post('transact', { transaction })).toEqual({ txid: expect.any(Number) })
    await settlesOn(`${todos}, Transact`, 'Writer in doing')
  })
  expect(uncaught).toEqual([])
})
