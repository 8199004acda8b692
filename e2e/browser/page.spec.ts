import { expect, orInAll, test, WITH_SERVICE_WORKER } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

const html = (status, body = '<h1>A portal</h1>', headers = {}) => ({
  status,
  headers: { 'content-type': 'text/html', ...headers },
  body,
})
const button = (page, name) => page.getByRole('button', { name, exact: true })

/** Slow enough for the page to change between the two clicks. */
async function doubleClick(target, changed) {
  const { mouse } = target.page()
  await target.click()
  await changed()
  await mouse.down({ clickCount: 2 })
  await mouse.up({ clickCount: 2 })
}

/** As Chrome does: each text node gives way to a <font>, now and whenever more text appears. */
function translate() {
  function pass() {
    const walker = document.createTreeWalker(document.getElementById('root'), NodeFilter.SHOW_TEXT)
    const nodes = []
    while (walker.nextNode()) nodes.push(walker.currentNode)
    for (const node of nodes) {
      const parent = node.parentElement
      if (!parent.translate || parent.closest('font') || !node.data.trim()) continue
      node.replaceWith(Object.assign(document.createElement('font'), { textContent: node.data }))
    }
  }
  new MutationObserver(pass).observe(document.body, { subtree: true, childList: true })
  pass()
}

test('a double click acts on one thing, and on a checkbox ticks and unticks', async ({ lab }) => {
  await lab.seed('A', 'B', 'C')
  const panel = await lab.open(3)
  await doubleClick(panel.button('Delete A'), () => panel.shows(['B', 'C']))
  await doubleClick(panel.checkbox('B'), () => panel.shows(['✓ B', 'C']))
  await doubleClick(panel.row('C').getByText('C', { exact: true }), () => panel.shows(['B', '✓ C']))
  await lab.settlesOn(panel, ['B', 'C'])

  for (const title of ['1 #reject', '2 #reject']) await panel.add(title)
  await expect(panel.alerts).toHaveCount(2)
  await doubleClick(panel.button('Dismiss').first(), () => expect(panel.alerts).toHaveCount(1))
  await expect(panel.alerts).toHaveText([/2 #reject/])
})

test('a translated lab stays true, and leaves what people wrote alone', async ({ lab }) => {
  await lab.seed('Mine')
  const panel = await lab.open(3)
  const { page } = panel
  const banner = page.locator('.banner')
  await page.evaluate(translate)
  await button(page, 'Look inside').click()
  await page.getByRole('checkbox', { name: 'Stall sync' }).check()
  await page.getByRole('checkbox', { name: 'Offline' }).check()
  await expect(banner).toContainText('nothing gets in or out; the sync stream is held back.')
  await expect(banner).not.toContainText('fine')
  await panel.tick('Mine')
  await panel.add('Mine #reject')
  await expect(panel.row('Mine')).toContainText(/queued|sending/)
  await expect(panel.root).toContainText('2 pending')
  await expect(page.locator('[data-column]')).toContainText(/2 pending.*2 writes/)

  await button(page, 'Timeline').click()
  await button(page, 'Restore the network').click()
  await expect(panel.row('Mine')).toContainText('synced')
  await expect(panel.root).toContainText('0 pending')
  await expect(panel.alerts).toContainText('Could not add “Mine #reject”')
  await expect(page.locator('.lane li').last()).toContainText(/Tick “Mine”.*synced/)
  await expect(page.locator('font', { hasText: 'Mine' })).toHaveCount(0)
})

for (const pattern of orInAll([3], [3, 4])) {
  test(`a translated board on pattern ${pattern} names its troubles, and a double click deletes one card`, async ({
    lab,
  }) => {
    lab.proxy.faults.shapes = () => html(403)
    lab.proxy.faults.writes = (forward, { body }) =>
      body.includes('Mine 0') ? html(403) : forward()
    const page = await lab.visit(`view=kanban&pattern=${pattern}`)
    await page.locator('.board[data-ready="true"]').waitFor({ timeout: 90_000 })
    await page.evaluate(translate)
    const lane = page.getByRole('region', { name: 'To do' })
    await expect(lane.locator('header')).toHaveText('To doNot loaded yet')
    for (const title of ['Mine 0', 'Mine 1', 'Mine 2']) {
      await lane.getByRole('textbox').fill(title)
      await page.keyboard.press('Enter')
      await button(page, title).waitFor()
    }
    await expect(page.getByRole('alert')).toHaveText([
      /“Mine 0”, with 2 more behind it.*403/,
      /Sync is stuck.*403/,
    ])

    lab.proxy.faults.shapes = (forward) => forward()
    await button(page, 'Withdraw').click()
    await expect(lane.locator('.status')).toHaveText(['synced', 'synced'])
    await expect(page.getByRole('alert')).toHaveText([/Could not add “Mine 0”/])
    for (const estimate of ['1', '2']) {
      await button(page, 'Edit Mine 2').click()
      await page.getByRole('dialog').getByLabel('Estimate').fill(estimate)
      await button(page, 'Save').click()
      await expect(lane).toContainText(`Est. ${estimate}`)
    }
    await expect(
      page.locator('.kanban :is(.card, .notices) font', { hasText: 'Mine' }),
    ).toHaveCount(0)
    await doubleClick(button(page, 'Delete Mine 1'), () =>
      expect(lane.locator('li')).toHaveCount(1),
    )
    await page.locator('.board[data-pending="0"]').waitFor()
    expect(await lab.sql('SELECT title FROM cards WHERE room = $1')).toEqual([{ title: 'Mine 2' }])
  })
}

test('the exercise panel says that its list has not loaded, and why', async ({ lab }) => {
  lab.proxy.faults.shapes = () => html(403)
  const panel = panelOf(await lab.visit('only=1&exercise=1'), 5)
  await expect(panel.root).toContainText('The list has not loaded yet.')
  await expect(panel.alerts).toHaveText([/Sync is stuck.*403/])
})

test(
  'the service worker keeps only what was asked for, and heals its cache',
  WITH_SERVICE_WORKER,
  async ({ lab, context }) => {
    const panel = await lab.open(3)
    const { page } = panel
    await page.waitForFunction(() => navigator.serviceWorker.controller)
    const kept = () =>
      page.evaluate(async () =>
        (await (await caches.open('write-patterns-page')).keys()).map(({ url }) => url),
      )
    const script = await page.locator('script[type="module"]').getAttribute('src')
    await expect.poll(kept).toContain(lab.proxy.url + script)

    const forever = { 'cache-control': 'max-age=31536000, immutable' }
    const wrong = {
      '/assets/wrong.js': html(200, undefined, forever),
      '/assets/wrong.css': html(200, 'Sign in', { 'content-type': 'text/plain' }),
      '/assets/wrong.wasm': html(200, 'Sign in', { 'content-type': 'application/wasm' }),
      '/assets/wrong.data': html(200, undefined, { 'content-type': 'application/octet-stream' }),
      '/assets/wrong.tgz': html(200, '{}', { 'content-type': 'application/json' }),
      '/assets/wrong-moved.js': html(302, '', { location: script }),
      '/?portal': html(200),
    }
    lab.proxy.faults.files = (forward, { url }) => wrong[url] ?? forward()
    const get = (url) => page.evaluate(async (url) => (await fetch(url)).text(), url)
    for (const url of Object.keys(wrong)) await get(url)

    // The browser's own cache now holds a wrong reply, and so will the worker's.
    wrong['/assets/wrong.js'] = html(200, 'mended', { 'content-type': 'text/javascript' })
    expect(await get('/assets/wrong.js')).toBe('mended')
    await page.evaluate(async (script) => {
      const portal = new Response('<h1>A portal</h1>', { headers: { 'content-type': 'text/html' } })
      await (await caches.open('write-patterns-page')).put(script, portal)
    }, script)
    expect(await get(script)).not.toContain('A portal')
    await expect.poll(kept).toContain(lab.proxy.url + script)
    expect((await kept()).filter((url) => url.includes('wrong'))).toEqual([
      `${lab.proxy.url}/assets/wrong.js`,
    ])

    lab.proxy.faults.files = () => {}
    await context.setOffline(true)
    await page.reload()
    await panel.ready()
  },
)

test(
  'all four work without what Safari 16.4 lacks, and an older browser is told',
  WITH_SERVICE_WORKER,
  async ({ lab, context, browser }) => {
    const lacking =
      'delete AbortSignal.any; delete Response.json; delete Promise.withResolvers; delete Object.groupBy; delete Map.groupBy; delete URL.canParse;'
    await context.addInitScript(lacking)
    // An init script does not reach pattern 4's worker.
    lab.proxy.faults.files = async (forward, { url }) => {
      const reply = await forward()
      return /^\/assets\/worker.*\.js/.test(url) ? { ...reply, body: lacking + reply.body } : reply
    }
    const { page, panels } = await lab.openAll()
    expect(await page.workers()[0].evaluate(() => 'any' in AbortSignal)).toBe(false)
    for (const [index, panel] of panels.entries()) await panel.add(`${index}`)
    for (const panel of panels) await lab.settlesOn(panel, ['0', '1', '2', '3'])
    await expect(page.getByRole('alert')).toHaveCount(0)

    const old = await browser.newPage({ serviceWorkers: 'block' })
    const told = () => expect(old.getByRole('alert')).toHaveText([/too old.*Safari 16\.4/])
    await old.route('**/assets/*.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: 'syntax from the future' }),
    )
    await lab.visit('only=1', old)
    await told()
    await old.unrouteAll()
    await old.addInitScript('delete Intl.Segmenter')
    await old.reload()
    await told()
    await old.close()
  },
)

test(
  'an offline write does not slip out during a reload, and is sent if the page stays',
  WITH_SERVICE_WORKER,
  async ({ lab, context }) => {
    const panel = await lab.open(2)
    const { page } = panel
    await page.waitForFunction(() => navigator.serviceWorker.controller)
    await page.reload()
    await panel.ready()
    await context.setOffline(true)
    await panel.add('Lost')
    await expect(panel.row('Lost')).toHaveAttribute('data-state', 'queued')
    // Chromium's Offline no longer holds at `pagehide`. This makes a retry fall due just then.
    await page.evaluate(() =>
      addEventListener('pagehide', () => dispatchEvent(new Event('online'))),
    )
    await page.reload()
    await panel.ready()

    await panel.add('Kept')
    await page.evaluate(() => addEventListener('beforeunload', (event) => event.preventDefault()))
    const refused = page.waitForEvent('dialog').then((dialog) => dialog.dismiss())
    await page.evaluate(() => void setTimeout(() => location.reload()))
    await refused
    await context.setOffline(false)
    await panel.hasPending(0)
    expect(await lab.table()).toEqual(['Kept'])
  },
)
