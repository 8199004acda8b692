import { expect, test } from '../support/fixtures.ts'

const liveRequests = ({ proxy }) =>
  proxy
    .seen('shapes')
    .filter(({ url }) => url.includes('live=true'))
    .map(({ url }) => (url.includes('live_sse') ? 'stream' : 'poll'))

test("one open stream brings change after change, and the lab's faults reach into it", async ({
  lab,
}) => {
  lab.proxy.link.events = 'passed'
  const panel = await lab.open(3)
  const control = (name) => panel.page.getByRole('checkbox', { name, exact: true })
  await expect.poll(() => lab.proxy.seen('shapes').at(-1).reply?.body).toContain(': open')
  const titles = []
  for (const title of ['Één', '二', '3️⃣']) {
    await panel.add(title)
    await lab.settlesOn(panel, titles.push(title) && titles)
  }

  await control('Stall sync').check()
  await panel.add('Held')
  await expect.poll(() => lab.proxy.seen('shapes').at(-1).reply.body).toContain('Held')
  await expect(panel.row('Held')).toHaveAttribute('data-state', 'accepted')
  await control('Stall sync').uncheck()
  await lab.settlesOn(panel, [...titles, 'Held'])
  expect(liveRequests(lab)).toEqual(['stream'])

  await control('Server down').check()
  await expect.poll(lab.proxy.openPolls).toBe(0)
  await lab.seed('Meanwhile')
  await control('Server down').uncheck()
  await panel.shows(['Meanwhile', ...titles, 'Held'])
  await expect.poll(() => liveRequests(lab)).toEqual(['stream', 'stream'])
})

test('behind a proxy that buffers, all four fall back to polls, and say nothing', async ({
  lab,
}) => {
  lab.proxy.link.events = 'buffered'
  const { panels } = await lab.openAll()
  for (const [index, panel] of panels.entries()) {
    await panel.add(`From ${index + 1}`)
    await panel.hasPending(0)
  }
  for (const panel of panels) {
    await lab.settlesOn(panel, ['From 1', 'From 2', 'From 3', 'From 4'])
    await expect(panel.alerts).toHaveCount(0)
  }
  expect(liveRequests(lab).filter((kind) => kind === 'stream')).toHaveLength(2)
})

test('?transport=polls opens no stream', async ({ lab }) => {
  const page = await lab.visit('only=2&transport=polls')
  await lab.seed('Polled')
  await expect(page.getByRole('checkbox', { name: 'Polled' })).toBeVisible()
  await expect.poll(() => new Set(liveRequests(lab))).toEqual(new Set(['poll']))
})
