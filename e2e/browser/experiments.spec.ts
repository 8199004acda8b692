import { holds } from '@write-patterns/model/guarantees'
import { experiments } from '../../shared/app/experiments/experiments.ts'
import { gate } from '../support/fault-proxy.ts'
import { expect, orInAll, PATTERNS, test } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

test.use({ viewport: { width: 1280, height: 720 } })

async function signUp(page, { room, proxy }) {
  await page.request.post(`${proxy.url}/api/auth/sign-up/email`, {
    headers: { Origin: proxy.url },
    data: { name: '', email: `${room}@example.invalid`, password: `password of ${room}` },
  })
  return page.context().cookies()
}

/** Records each place that an element takes, until the result is called. */
function watchPlace(locator) {
  return locator.evaluateHandle((element) => {
    const places = new Set()
    const look = () => places.add(JSON.stringify(element.getBoundingClientRect()))
    const looking = setInterval(look, 20)
    look()
    return () => {
      clearInterval(looking)
      return [...look()]
    }
  })
}

// Between them, these use all that a run can do. The others repeat rows of the guarantee table.
const USUAL = ['last-seat', 'two-tabs', 'offline-start', 'session-ends']

for (const [index, [name, experiment]] of Object.entries(experiments).entries()) {
  if (!orInAll(USUAL.includes(name), true)) continue
  const { guarantee, isPrice = false, needsAccount, noCure, steps, waitsAfter, why } = experiment

  test(`the experiment ${name} observes the table's row "${guarantee}", and the usual code fails`, async ({
    lab,
    context,
  }) => {
    const frames = gate()
    lab.proxy.faults.files = (forward, { url }) =>
      url.includes('device=') ? frames.opened.then(forward) : forward()
    const page = await context.newPage()
    await page.goto(`${lab.proxy.url}/?room=${lab.room}&experiment=${name}`, {
      waitUntil: 'commit',
    })
    const cookies = needsAccount && (await signUp(page, lab))
    const prediction = page.getByRole('checkbox', { name: 'I predict yes for pattern 4' })
    await prediction.check()
    await expect(prediction).toBeInViewport()

    // Nothing that loads later may move the box from under a click, or clear it.
    const stopWatching = await watchPlace(prediction)
    frames.open()
    await panelOf(page, 4, page.frameLocator('iframe').first()).ready()
    expect(await stopWatching.evaluate((stop) => stop())).toHaveLength(1)
    await expect(prediction).toBeChecked()

    if (waitsAfter) {
      await page.getByRole('button', { name: 'Run it' }).click()
      await expect(page.locator('[data-done="true"]')).toHaveCount(waitsAfter, { timeout: 90_000 })
      await expect(page.getByRole('button', { name: 'Next step' })).toBeEnabled()
    }
    const isStepwise = index % 2 === 1
    if (!isStepwise) await page.getByRole('button', { name: 'Run it' }).click()
    for (const _ of isStepwise ? Object.keys(steps).slice(waitsAfter) : []) {
      await page.getByRole('button', { name: 'Next step' }).click({ timeout: 90_000 })
    }
    await expect(page.getByText(why)).toBeVisible({ timeout: 90_000 })

    const observed = await page
      .locator('[data-observed]')
      .evaluateAll((all) => all.map(({ dataset }) => dataset.observed === 'yes'))
    expect(observed).toEqual([
      false,
      ...PATTERNS.map((pattern) => holds(guarantee, pattern) !== isPrice),
    ])
    await expect(page.locator('[data-column="4"]')).toContainText(
      isPrice ? 'Not what you predicted' : 'As you predicted',
    )
    await expect(page.locator('.cure')).toContainText(noCure ?? /\+ .*kit\./)
    await expect(page.getByRole('link', { name: /Next experiment|Back to the lab/ })).toBeVisible()
    for (const part of ['.experiment > h2', '.outcome'])
      await expect(page.locator(part)).toBeInViewport({ ratio: 1 })
    expect(await lab.table()).toEqual([])

    if (!needsAccount) return
    // The session of the person who is watching is left alone.
    expect(await page.context().cookies()).toEqual(cookies)
    const session = await page.request.get(`${lab.proxy.url}/api/auth/get-session`)
    expect((await session.json()).user.email).toBe(`${lab.room}@example.invalid`)
  })
}
