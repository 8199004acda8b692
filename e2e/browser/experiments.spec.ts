import { holds } from '@write-patterns/model/guarantees'
import { experiments } from '../../shared/app/experiments/experiments.ts'
import { expect, PATTERNS, test } from '../support/fixtures.ts'

test.use({ viewport: { width: 1280, height: 720 } })

async function signUp(page, { room, proxy }) {
  await page.request.post(`${proxy.url}/api/auth/sign-up/email`, {
    headers: { Origin: proxy.url },
    data: { name: '', email: `${room}@example.invalid`, password: `password of ${room}` },
  })
  return page.context().cookies()
}

for (const [index, [name, experiment]] of Object.entries(experiments).entries()) {
  const { guarantee, isPrice = false, needsAccount, noCure, steps, waitsAfter, why } = experiment

  test(`the experiment ${name} observes the table's row "${guarantee}", and the usual code fails`, async ({
    lab,
  }) => {
    const page = await lab.visit(`experiment=${name}`)
    const cookies = needsAccount && (await signUp(page, lab))
    const prediction = page.getByRole('checkbox', { name: 'I predict yes for pattern 4' })
    await prediction.check()
    await expect(prediction).toBeInViewport()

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
