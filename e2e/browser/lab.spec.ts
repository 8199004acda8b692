import { expect, PATTERNS, test, WITH_SERVICE_WORKER } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

const fromEach = (title) => PATTERNS.map((pattern) => `${title} (from ${pattern})`)
const control = (scope, name) => scope.getByRole('checkbox', { name, exact: true })

async function writeInAll(page, title) {
  const box = page.getByRole('textbox', { name: 'Write in all four' })
  await box.fill(title)
  await box.press('Enter')
}

test(
  'four panels follow each other and psql, with nothing in the console',
  WITH_SERVICE_WORKER,
  async ({ lab, context }) => {
    const complaints = []
    context.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()),
    )
    const { page, panels } = await lab.openAll()
    await writeInAll(page, 'A')
    for (const panel of panels) await lab.settlesOn(panel, fromEach('A'))
    await lab.sql('UPDATE todos SET completed = true WHERE room = $1')
    for (const panel of panels) await panel.shows(fromEach('✓ A'))
    expect(complaints).toEqual([])
  },
)

test('each network control acts on the real traffic of all four, and survives a reload', async ({
  lab,
}) => {
  const { page, panels } = await lab.openAll()
  const done = []
  // `reached` is whether writes get to Postgres, and `state` how far the panel believes they got.
  for (const [name, reached, state] of [
    ['Offline', false, /queued|sending/],
    ['Lose requests', false, /queued|sending/],
    ['Server down', false, /queued|sending/],
    ['Lose replies', true, /queued|sending/],
    ['Stall sync', true, /accepted/],
  ]) {
    await control(page, name).check()
    await expect(page.getByText('Network faults are on')).toBeVisible()
    const sent = lab.proxy.seen('writes').length
    await writeInAll(page, name)
    for (const [index, panel] of panels.entries()) {
      if (index > 0)
        await expect(panel.row(fromEach(name)[index])).toHaveAttribute('data-state', state)
      await panel.hasPending(1)
    }
    await expect.poll(lab.table).toEqual([...done, ...(reached ? fromEach(name) : [])])
    if (!reached) expect(lab.proxy.seen('writes')).toHaveLength(sent)

    await page.getByRole('button', { name: 'Restore the network' }).click()
    done.push(...fromEach(name))
    for (const panel of panels) await lab.settlesOn(panel, done)
  }

  await control(page, 'Offline').check()
  await page.getByLabel('Latency').selectOption('300 ms')
  await page.reload()
  await expect(control(page, 'Offline')).toBeChecked()
  await expect(page.getByLabel('Latency')).toHaveValue('300')
})

test('each panel is judged against Postgres, which no fault hides, on one screen', async ({
  lab,
}) => {
  await lab.seed('First', 'Second', 'Third', 'Fourth', 'Old')
  const { page, panels } = await lab.openAll()
  await page.setViewportSize({ width: 1280, height: 720 })
  const standings = page.locator('.standing')
  await expect(standings).toHaveText(Array(4).fill(/^In step/))
  await expect(page.getByText('a booking')).toBeInViewport({ ratio: 1 })
  await expect(page.getByRole('link', { name: 'Two tills' })).toBeInViewport({ ratio: 1 })

  await control(page, 'Offline').check()
  await writeInAll(page, 'A')
  await panels[2].tick('Old')
  await expect(standings).toHaveText([
    /^1 pending.*memory/,
    /^1 pending.*memory/,
    /^2 pending/,
    /^1 pending.*saved/,
  ])
  await lab.seed('Theirs')
  await expect(page.locator('.postgres')).toContainText(/6 todos.*Theirs/)

  await page.reload()
  await expect(standings).toHaveText(
    [/^1 LOST 6 behind.*A \(from 1\)/, /^1 LOST/, /Tick “Old” saved/, /^1 pending 1 behind/],
    { timeout: 90_000 },
  )
  await expect(panels[0].root).not.toContainText('A (from 1)')
  await control(page, 'Offline').uncheck()
  await standings.first().getByRole('button', { name: 'Got it' }).click()
  await expect(standings).toHaveText([/^In step/, /^1 LOST/, /^In step/, /^In step/])
  for (const panel of panels) {
    await expect(panel.row('A (from 4)')).toBeInViewport({ ratio: 0.9 })
    await expect(panel.row('A (from 3)')).toBeInViewport({ ratio: 0.9 })
    await expect(panel.root.getByText('↑ more')).toBeVisible()
  }
})

test('a pattern alone is compared on request, and a write that arrived is never called lost', async ({
  lab,
}) => {
  const panel = await lab.open(2)
  const { page } = panel
  await expect.poll(() => lab.proxy.openPolls()).toBe(1)
  expect(lab.proxy.seen('shapes').filter(({ url }) => url.includes('offset=-1'))).toHaveLength(1)

  await page.getByRole('button', { name: 'Compare with Postgres' }).click()
  await expect(page.locator('.postgres')).toHaveText('Postgres holds 0 todosThe list itself.')
  await expect(page.locator('.banner')).toHaveText('No network faults are on.')
  await panel.add('No #reject')
  await expect(panel.alerts).toHaveCount(1)
  await control(page, 'Lose replies').check()
  await panel.add('Arrived')
  await expect(page.locator('.standing')).toContainText('“Arrived” in Postgres')
  await page.reload()
  await expect(page.locator('.standing')).toHaveText(/^In step/)
})

test('a write is judged by its receipt, whatever has become of its row', async ({ lab }) => {
  await lab.seed('Old')
  const panel = await lab.open(2)
  const { page } = panel
  const standing = page.locator('.standing')
  await page.getByRole('button', { name: 'Compare with Postgres' }).click()
  await control(page, 'Lose replies').check()
  await panel.tick('Old')
  await expect.poll(lab.table).toEqual(['✓ Old'])
  await lab.sql('UPDATE todos SET completed = false WHERE room = $1')
  await expect(standing).toHaveText(/Tick “Old” in Postgres/)

  await control(page, 'Offline').check()
  await panel.add('Fleeting')
  await panel.remove('Fleeting')
  await panel.add('Gone')
  await page.reload()
  await expect(standing).toHaveText(/^1 LOST 1 behind.*“Gone” never arrived/)

  const [{ id }] = await lab.sql('SELECT id FROM write_receipts WHERE scope = $1')
  const ask = (query) => page.request.get(`${lab.proxy.url}/api/receipts?${query}`)
  expect(await (await ask(`room=${lab.room}&ids=${id}`)).json()).toEqual([
    { id, status: 'accepted' },
  ])
  expect(await (await ask(`ids=${id}`)).json()).toEqual([])
  expect((await ask('ids=1')).status()).toBe(400)
})

test('pattern 1 can undo a rename that it does not show yet, and no link drops its writes unasked', async ({
  lab,
}) => {
  await lab.seed('good')
  const panel = await lab.open(1)
  const { page } = panel
  await control(page, 'Offline').check()
  await panel.rename('good', 'typo')
  await panel.rename('good', 'good')
  await panel.hasPending(2)

  const asked = []
  page.on('dialog', (dialog) => asked.push(dialog.message()) && dialog.dismiss())
  await page.getByRole('link', { name: 'Kanban' }).click()
  await page.getByRole('button', { name: 'Go', exact: true }).click()
  expect(asked).toEqual(Array(2).fill(expect.stringContaining('2 writes')))

  await page.getByRole('button', { name: 'Restore the network' }).press('Enter')
  await expect(control(page, 'Offline')).toBeFocused()
  await lab.settlesOn(panel, ['good'])
  expect(await lab.history()).toEqual(['insert good', 'update typo', 'update good'])

  const toggle = page.getByRole('button', { name: 'Second device' })
  const frame = page.frameLocator('iframe')
  await toggle.click()
  await control(frame, 'Offline').check()
  await panelOf(page, 1, frame).add('second')
  await page.getByRole('link', { name: 'Kanban' }).click()
  await toggle.click()
  expect(asked.slice(2)).toEqual(Array(2).fill(expect.stringContaining('1 write in')))
  await control(frame, 'Offline').uncheck()
  await lab.settlesOn(panel, ['good', 'second'])
})

test('a part that could not load comes by itself, with its styles, once it can', async ({
  lab,
}) => {
  const { page } = await lab.open(2)
  lab.proxy.faults.files = () => {}
  await page.getByRole('button', { name: 'Docs', exact: true }).click()
  await page.getByRole('button', { name: 'Sign in' }).click()
  await expect(page.getByText('This part did not load')).toHaveCount(2)
  lab.proxy.faults.files = (forward) => forward()
  await expect(page.getByRole('dialog')).toBeVisible()
  await expect(page.locator('.prose')).toContainText('Choosing a pattern')
  const isStyled = () =>
    [...document.querySelectorAll('link[rel="stylesheet"]')].every(
      ({ sheet }) => sheet?.cssRules.length,
    )
  await expect.poll(() => page.evaluate(isStyled).catch(() => false)).toBe(true)
})

for (const source of ['the lab', 'DevTools']) {
  test(`no poll in flight leaks through Offline in ${source}`, async ({ lab, context }) => {
    const { page, panels } = await lab.openAll()
    await expect.poll(() => lab.proxy.openPolls()).toBe(2)
    const setOffline = (on) =>
      source === 'DevTools' ? context.setOffline(on) : control(page, 'Offline').setChecked(on)
    await setOffline(true)
    await expect.poll(() => lab.proxy.openPolls()).toBe(0)
    await expect(page.getByText('The browser says that it is offline')).toHaveCount(
      Number(source === 'DevTools'),
    )

    await lab.seed('Meanwhile')
    for (const panel of panels) await panel.shows([])
    await setOffline(false)
    for (const panel of panels) await panel.shows(['Meanwhile'])
  })
}

test('three windows, or a second device, hold four connections and leave two for writes', async ({
  lab,
}) => {
  const windows = [await lab.openAll(), await lab.openAll(), await lab.openAll()]
  await expect.poll(() => lab.proxy.openPolls()).toBe(4)
  for (const { page } of windows.splice(1)) await page.close()

  const [{ page, panels }] = windows
  await page.getByRole('button', { name: 'Second device' }).click()
  const frame = page.frameLocator('iframe')
  const second = PATTERNS.map((pattern) => panelOf(page, pattern, frame))
  for (const panel of second) await panel.ready()
  await expect.poll(() => lab.proxy.openPolls()).toBe(4)

  // Its storage and its network are its own.
  await control(frame, 'Offline').check()
  for (const panel of second.slice(2)) await panel.add('Second')
  await panels[3].add('First')
  for (const panel of panels) await lab.settlesOn(panel, ['First'])
  for (const panel of second.slice(2)) await panel.shows(['Second'])
  await control(frame, 'Offline').uncheck()
  for (const panel of [...second, ...panels])
    await lab.settlesOn(panel, ['Second', 'Second', 'First'])
})

test('the timeline, the stored writes, the SQL box and the source tell the truth', async ({
  lab,
}) => {
  const { page, panels } = await lab.openAll()
  const tool = (name) => page.getByRole('button', { name }).click()
  await control(page, 'Offline').check()
  await writeInAll(page, 'A')
  await tool('Look inside')
  for (const pattern of PATTERNS)
    await expect(page.locator(`[data-column="${pattern}"] pre`)).toContainText(
      `A (from ${pattern})`,
    )
  await expect(page.getByRole('region', { name: 'Rows of changes' })).toContainText('A (from 4)')

  for (const [sql, reason] of [
    ['DELETE FROM changes', 'Only sync may change this table'],
    ['TRUNCATE changes', 'This box takes one SELECT'],
    ['WITH gone AS (DELETE FROM todos_local) SELECT 1', 'Only sync may change this table'],
    ['DROP VIEW todos', 'This box takes one SELECT'],
    ['DELETE FROM todos_synced', 'Only sync may change this table'],
  ]) {
    await page.getByRole('textbox', { name: 'SQL' }).fill(sql)
    await tool('Run SQL')
    await expect(page.getByText(reason)).toBeVisible()
  }
  await panels[3].hasPending(1)
  await control(page, 'Offline').uncheck()
  await lab.settlesOn(panels[3], fromEach('A'))
  await page.getByRole('textbox', { name: 'SQL' }).fill('UPDATE todos SET completed = true')
  await tool('Run SQL')
  for (const panel of panels) await lab.settlesOn(panel, fromEach('✓ A'))

  await tool('Timeline')
  const inserts = await lab.sql(
    "SELECT txid FROM test_history WHERE room = $1 AND operation = 'insert' ORDER BY todo ->> 'title'",
  )
  for (const [index, { txid }] of inserts.entries()) {
    const story = new RegExp(
      `shown [\\d,]+ ms \\d+ tries accepted [\\d,]+ ms synced [\\d,]+ ms txid ${txid}`,
    )
    await expect(page.locator(`[data-column="${index + 1}"] li`).last()).toContainText(story)
  }

  expect(lab.proxy.seen('files').filter(({ url }) => url.includes('/source-'))).toEqual([])
  await tool('Source')
  await tool('3-shared-persistent')
  await expect(page.locator('.source pre')).toHaveText(/^export function useTodos/)
  await page.getByRole('button', { name: 'outbox.ts', exact: true }).click()
  await expect(page.locator('.source pre')).toContainText('export function createOutbox')

  await page.getByRole('button', { name: 'Docs', exact: true }).click()
  await page.locator('.prose').getByRole('button', { name: 'Guarantees' }).click()
  await expect(page.getByRole('region', { name: 'docs/guarantees.md' })).toContainText('converges')
})

test('rooms have their own rows and storage, and a bad name is explained', async ({ lab }) => {
  await lab.seed('Here')
  const panel = await lab.open(3)
  lab.proxy.holdWrites()
  await panel.add('Unsent')
  const room = panel.page.getByRole('textbox', { name: 'Room' })
  await room.fill(`${lab.room}-other`)
  await room.press('Enter')
  await expect(panel.root).toContainText('Nothing to show')
  await panel.hasPending(0)

  await panel.page.goto(`${lab.proxy.url}/?room=no_good`)
  await expect(panel.page.getByRole('alert')).toContainText('1 to 40 letters')
})

test(
  'while online the service worker serves nothing stale, and it never keeps /api',
  WITH_SERVICE_WORKER,
  async ({ lab }) => {
    const { page } = await lab.open(3)
    await page.waitForFunction(() => navigator.serviceWorker.controller)
    lab.proxy.faults.files = async (forward, { url }) =>
      url.startsWith('/?')
        ? { status: 200, headers: { 'content-type': 'text/html' }, body: '<h1>Newer</h1>' }
        : forward()
    await page.reload()
    await expect(page.getByRole('heading')).toHaveText('Newer')

    const kept = await page.evaluate(async () =>
      (await (await caches.open('write-patterns-page')).keys()).map(({ url }) => url),
    )
    expect(kept.length).toBeGreaterThan(1)
    expect(kept.filter((url) => url.includes('/api/'))).toEqual([])
  },
)
