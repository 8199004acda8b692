import { holds } from '@write-patterns/model/guarantees'
import { experiments } from '../../shared/app/experiments/experiments.ts'
import { expect, PATTERNS, test } from '../support/fixtures.ts'

for (const [index, [name, { guarantee, steps, why }]] of Object.entries(experiments).entries()) {
  test(`the experiment ${name} observes the table's row "${guarantee}"`, async ({ lab }) => {
    const page = await lab.visit(`experiment=${name}`)
    await page.getByRole('checkbox', { name: 'I predict yes for pattern 4' }).check()

    const isStepwise = index % 2 === 1
    if (!isStepwise) await page.getByRole('button', { name: 'Run it' }).click()
    for (const _ of isStepwise ? Object.keys(steps) : []) {
      await page.getByRole('button', { name: 'Next step' }).click({ timeout: 90_000 })
    }
    await expect(page.getByText(why)).toBeVisible({ timeout: 90_000 })

    const observed = await page
      .locator('[data-observed]')
      .evaluateAll((all) => all.map(({ dataset }) => dataset.observed))
    expect(observed).toEqual(PATTERNS.map((pattern) => (holds(guarantee, pattern) ? 'yes' : 'no')))
    await expect(page.locator('[data-column="4"]')).toContainText('As you predicted')
    expect(await lab.table()).toEqual([])
  })
}
