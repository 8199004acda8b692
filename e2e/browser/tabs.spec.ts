import { gate } from '../support/fault-proxy.ts'
import { expect, guarantee, orInAll, test } from '../support/fixtures.ts'

guarantee(
  'durable',
  'an unsent write outlives a reload with /api unreachable',
  async ({ lab, pattern, promised }) => {
    const panel = await lab.open(pattern)
    lab.proxy.cut()
    await panel.add('Unsent')
    await panel.shows(pattern === 1 ? [] : ['Unsent'])
    await lab.open(pattern, panel.page)
    await panel.shows(promised ? ['Unsent'] : [])
    await panel.hasPending(Number(promised))

    lab.proxy.restore()
    await panel.add('After')
    await lab.settlesOn(panel, promised ? ['Unsent', 'After'] : ['After'])
  },
)

guarantee(
  'offline start',
  'the synced list shows after an offline reload on the first visit',
  async ({ lab, context, pattern, promised }) => {
    await lab.seed('Synced')
    const panel = await lab.open(pattern)
    await panel.shows(['Synced'])
    await panel.page.waitForFunction(() => navigator.serviceWorker.controller)
    await context.setOffline(true)
    await panel.page.reload()
    await panel.ready()
    await panel.shows(promised ? ['Synced'] : [])
    if (pattern !== 3) return

    await panel.page.getByRole('checkbox', { name: 'Keep rows' }).check()
    await context.setOffline(false)
    await panel.shows(['Synced'])
    await context.setOffline(true)
    await panel.page.reload()
    await panel.shows(['Synced'])
  },
)

guarantee(
  'tabs',
  'two tabs write offline, both close, and one reopens',
  async ({ lab, pattern, promised }) => {
    const [first, second] = [await lab.open(pattern), await lab.open(pattern)]
    lab.proxy.cut()
    await first.add('First')
    await second.add('Second')
    for (const panel of [first, second]) await panel.hasPending(promised ? 2 : 1)
    if (promised) for (const panel of [first, second]) await panel.shows(['First', 'Second'])
    for (const panel of [first, second]) await panel.page.close()

    lab.proxy.restore()
    const reopened = await lab.open(pattern)
    await reopened.add('Third')
    const expected = promised ? ['First', 'Second', 'Third'] : ['Third']
    await lab.settlesOn(reopened, expected)
    expect(await lab.history()).toEqual(expected.map((title) => `insert ${title}`))
  },
)

const ROUNDS = orInAll(3, 20)

for (const pattern of [3, 4]) {
  for (const leaving of orInAll([pattern === 3 ? 'close' : 'reload'], ['close', 'reload'])) {
    test(`in ${pattern}, the leading tab can ${leaving} in mid-send`, async ({ lab }) => {
      const [leader, other] = [await lab.open(pattern), await lab.open(pattern)]
      const never = gate().opened
      lab.proxy.faults.writes = (forward) => forward().then(() => never)
      await leader.add('In flight')
      await expect.poll(lab.table).toEqual(['In flight'])
      await other.tick('In flight')
      lab.proxy.restore()

      await leader.page[leaving]()
      await other.add('During the handover')
      await other.add('After it')
      await lab.settlesOn(other, ['✓ In flight', 'During the handover', 'After it'])
      expect(await lab.history()).toEqual([
        'insert In flight',
        'update In flight',
        'insert During the handover',
        'insert After it',
      ])
    })
  }

  test(`in ${pattern}, a hidden leader keeps the visible tab syncing`, async ({ lab }) => {
    const [leader, visible] = [await lab.open(pattern), await lab.open(pattern)]
    // A headless browser hides no tab, so this tells the page what a real one would.
    await leader.page.evaluate(() => {
      Object.defineProperties(document, {
        hidden: { value: true },
        visibilityState: { value: 'hidden' },
      })
      document.dispatchEvent(new Event('visibilitychange'))
    })
    await lab.seed('From psql')
    await visible.add('No #reject')
    await visible.add('Typed')
    await lab.settlesOn(visible, ['From psql', 'Typed'])

    await expect(leader.alerts).toHaveCount(1)
    await visible.button('Dismiss').click()
    await expect(leader.alerts).toHaveCount(0)
  })

  test(`in ${pattern}, a tab closed the instant a write shows loses none of ${ROUNDS}`, async ({
    lab,
  }) => {
    const titles = Array.from({ length: ROUNDS }, (_, index) => `Todo ${index}`)
    lab.proxy.faults.writes = () => ({ status: 502 })
    for (const title of titles) {
      const panel = await lab.open(pattern)
      await panel.root.evaluate((root, text) => {
        const shown = new Promise((resolve) => {
          const check = () =>
            root.querySelector('ul').textContent.includes(text) && resolve(undefined)
          new MutationObserver(check).observe(root, { subtree: true, childList: true })
        })
        Object.assign(root.querySelector('input'), { value: text }).form.requestSubmit()
        return shown
      }, title)
      await panel.page.close()
    }
    lab.proxy.restore()
    await lab.settlesOn(await lab.open(pattern), titles)
  })
}

test('in 3, a page back from the back/forward cache takes in the writes that it missed', async ({
  lab,
}) => {
  const [writer, cached] = [await lab.open(3), await lab.open(3)]
  // An automated browser caches no page, so this drops the events, and then tells it what a real one would.
  await cached.page.evaluate(() =>
    addEventListener('storage', (event) => event.stopImmediatePropagation(), true),
  )
  lab.proxy.cut()
  await writer.add('Missed')
  await writer.page.close()
  await cached.page.waitForFunction(() => JSON.stringify(localStorage).includes('Missed'))
  await cached.page.evaluate(() =>
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })),
  )
  lab.proxy.restore()
  await lab.settlesOn(cached, ['Missed'])
})
