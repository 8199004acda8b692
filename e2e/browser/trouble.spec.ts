import { gate } from '../support/fault-proxy.ts'
import { expect, guarantee, test } from '../support/fixtures.ts'

const page = (status) => ({
  status,
  headers: { 'content-type': 'text/html' },
  body: '<h1>A proxy</h1>',
})
const withoutElectricHeaders = async (forward) => {
  const { headers, ...reply } = await forward()
  const kept = Object.entries(headers).filter(([name]) => !name.startsWith('electric-'))
  return { ...reply, headers: Object.fromEntries(kept) }
}

guarantee(
  'candid',
  'a broken stream and a blocked write are each named, and mend',
  async ({ lab, context, pattern }) => {
    await lab.seed('Old')
    lab.proxy.faults.shapes = withoutElectricHeaders
    lab.proxy.faults.writes = (forward, { body }) =>
      body.includes('<script>') ? page(403) : forward()
    const panel = await lab.open(pattern)
    await expect(panel.root).toContainText('The list has not loaded yet.')
    await context.setOffline(true)
    for (const title of ['Before', '<script>', 'After']) await panel.add(title)
    await context.setOffline(false)

    await expect(panel.alerts).toHaveText([
      /“<script>”, with 1 more behind it.*answers 403.*may already be stored/,
      /electric-\*/,
    ])
    expect(await lab.table()).toEqual(['Old', 'Before'])
    lab.proxy.faults.shapes = (forward) => forward()
    await panel.button('Withdraw').click()
    await lab.settlesOn(panel, ['Old', 'Before', 'After'])
    await expect(panel.alerts).toHaveText([/“<script>”.*was not stored/])
  },
)

test('withdrawing tells the truth: stored after all, or unknown', async ({ lab }) => {
  const panel = await lab.open(3)
  lab.proxy.faults.writes = async (forward, { url }) =>
    url.includes('/changes') ? forward().then(() => page(200)) : forward()
  await panel.add('Arrived')
  await panel.button('Withdraw').click()
  await lab.settlesOn(panel, ['Arrived'])
  await expect(panel.alerts).toHaveCount(0)

  lab.proxy.faults.writes = () => page(403)
  await panel.add('Unknown')
  await panel.button('Withdraw').click()
  await panel.hasPending(0)
  await expect(panel.alerts).toHaveText([/“Unknown”.*could not be asked.*may already be stored/])
})

test('with no network all four stay quiet, but not when only their writes are dropped', async ({
  lab,
  context,
}) => {
  await context.clock.install()
  const { panels } = await lab.openAll()
  lab.proxy.cut()
  for (const panel of panels) await panel.add('A')
  const probes = () => lab.proxy.seen('shapes').filter(({ url }) => url.includes('/health')).length
  await expect.poll(() => context.clock.runFor(2000).then(probes)).toBeGreaterThan(12)
  for (const panel of panels) await expect(panel.alerts).toHaveCount(0)

  lab.proxy.faults.shapes = (forward) => forward()
  for (const panel of panels)
    await expect(panel.alerts).toHaveText([/“A”.*no reply, though the server can be reached/])
})

test('in all four, a small body limit, replaced statuses and dropped headers lose nothing', async ({
  lab,
  context,
}) => {
  await lab.seed('Deleted')
  const { panels } = await lab.openAll()
  for (const panel of panels) await panel.shows(['Deleted'])
  await context.setOffline(true)
  for (const panel of panels) {
    await panel.tick('Deleted')
    await panel.root.getByRole('textbox', { name: 'New todo' }).evaluate((input) => {
      for (let n = 0; n < 30; n++) Object.assign(input, { value: `Todo ${n}` }).form.requestSubmit()
    })
    await panel.hasPending(31)
  }
  await lab.sql('DELETE FROM todos WHERE room = $1')
  await lab.resetShape()

  const cdn = async (forward) => {
    const reply = await forward()
    return reply.status >= 400 ? page(200) : reply
  }
  lab.proxy.faults.shapes = cdn
  lab.proxy.faults.writes = async (forward, { body }) =>
    body.length > 2048 ? page(413) : { ...(await cdn(forward)), status: 404, headers: {} }
  await context.setOffline(false)

  for (const panel of panels) {
    await panel.hasPending(0)
    await expect(panel.root.locator('li[data-todo-id]')).toHaveCount(120)
    await expect(panel.alerts).toHaveText([/“Deleted”.*no longer exists/])
  }
  expect(await lab.history()).toHaveLength(122)
})

test('in all four, an odd row is reported while the rest sync, and mending it heals everything', async ({
  lab,
}) => {
  await lab.seed('Odd', 'Even')
  // As the stream would give it if the column were nullable. The suite's tests share the real one.
  lab.proxy.faults.shapes = async (forward) => {
    const reply = await forward()
    return {
      ...reply,
      body: `${reply.body}`.replace(/\{[^{}]*"title":"Odd"[^{}]*\}/, (row) =>
        row.replace(/("completed":)"\w+"/, '$1null'),
      ),
    }
  }
  const { page: tab, panels } = await lab.openAll()
  await panels[3].add('New')
  for (const panel of panels) await panel.shows(['Even', 'New'])
  await tab.reload()
  for (const panel of panels) {
    await panel.shows(['Even', 'New'])
    await expect(panel.alerts).toHaveText([/1 row is left out.*completed/])
  }

  await lab.sql("UPDATE todos SET completed = true WHERE room = $1 AND title = 'Odd'")
  for (const panel of panels) {
    await panel.shows(['✓ Odd', 'Even', 'New'])
    await expect(panel.alerts).toHaveCount(0)
  }
})

test('in all four, a write that another database accepted settles once the shape starts over', async ({
  lab,
}) => {
  const { panels } = await lab.openAll()
  lab.proxy.faults.writes = async (forward) => {
    const reply = await forward()
    return { ...reply, body: `${reply.body}`.replace(/"txid":\d+/g, '"txid":2000000000') }
  }
  for (const panel of panels) await panel.add('A')
  for (const panel of panels.slice(1))
    await expect(panel.root.locator('[data-state="accepted"]')).toHaveCount(1)
  await expect.poll(lab.table).toHaveLength(4)

  lab.proxy.restore()
  await lab.resetShape()
  for (const panel of panels) await lab.settlesOn(panel, ['A', 'A', 'A', 'A'])
})

test('a tab that is frozen in mid-request holds up no other in pattern 3', async ({ lab }) => {
  const [frozen, other] = [await lab.open(3), await lab.open(3)]
  // It never lets go of this, as a frozen tab would not.
  await frozen.page.evaluate(
    (name) =>
      new Promise((held) =>
        navigator.locks.request(name, () => new Promise(() => held(undefined))).catch(() => {}),
      ),
    `write-patterns.${lab.room}:outbox:`,
  )
  await other.add('A')
  await lab.settlesOn(other, ['A'])
})

test('in pattern 4, a tab says that it is waiting for a frozen one, and loses nothing', async ({
  lab,
}) => {
  const [leader, other] = [await lab.open(4), await lab.open(4)]
  const [worker] = leader.page.workers()
  const thaw = gate()
  lab.proxy.faults.files = (forward, { url }) =>
    url === '/thaw' ? thaw.opened.then(() => ({ status: 200 })) : forward()
  const frozen = worker.evaluate(() => {
    const request = new XMLHttpRequest()
    request.open('GET', '/thaw', false)
    request.send()
  })
  await expect.poll(() => lab.proxy.seen('files').some(({ url }) => url === '/thaw')).toBe(true)

  await other.add('A')
  await expect(other.alerts).toHaveText([/Waiting for another tab/])
  thaw.open()
  await frozen
  await lab.settlesOn(other, ['A'])
  await expect(other.alerts).toHaveCount(0)
})
