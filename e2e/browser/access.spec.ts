import { violationsIn, violationsInBothSchemes } from '../support/axe.ts'
import { expect, orInAll, test } from '../support/fixtures.ts'

async function expectNoViolations(page) {
  expect(await violationsInBothSchemes(page)).toEqual([])
}

test('axe finds no violations in the lab or any of its tools', async ({ lab }) => {
  await lab.seed('A')
  const { page, panels } = await lab.openAll()
  await panels[1].add('No #reject')
  await panels[1].tick('A')
  await panels[1].hasPending(0)
  await page.getByRole('checkbox', { name: 'Offline' }).check()
  await panels[3].add('Queued')
  await expectNoViolations(page)

  for (const [name, content] of [
    ['Experiments', 'A tunnel'],
    ['Timeline', 'Each bar'],
    ['Look inside', 'Run SQL'],
    ['Source', 'use-todos.ts'],
    ['Docs', 'Choosing a pattern'],
    ['Which one?', 'a booking'],
  ]) {
    await page.getByRole('button', { name }).click()
    await expect(page.getByText(content)).toBeVisible()
    // Around the tool is the lab that has just been tried, and the tool's colours are the lab's.
    const violations = orInAll(violationsIn, violationsInBothSchemes)
    expect(await violations(page, orInAll(`[aria-label="${name}"]`, undefined))).toEqual([])
  }
  await page.setViewportSize({ width: 390, height: 800 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
})

test('axe finds no violations with a second device, in an experiment, or on the board', async ({
  lab,
}) => {
  const { page } = await lab.open(2)
  await page.getByRole('button', { name: 'Second device' }).click()
  await page.frameLocator('iframe').locator('[data-ready="true"]').waitFor()
  await expectNoViolations(page)

  await lab.visit('experiment=lost-reply', page)
  await page
    .frameLocator('iframe')
    .first()
    .locator('[data-pattern="0"][data-ready="true"]')
    .waitFor()
  await expectNoViolations(page)

  await lab.visit('view=kanban', page)
  await page.getByRole('textbox', { name: 'New card in Doing' }).fill('A card')
  await page.keyboard.press('Enter')
  await expectNoViolations(page)
})

test('a keyboard can add, tick, rename and delete, and never loses its place', async ({ lab }) => {
  await lab.seed('A', 'B')
  const panel = await lab.open(2)
  const { keyboard } = panel.page
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key)
  }
  await panel.add('C')
  await press('Tab', 'Tab', 'Space', 'Tab', 'Enter', 'End', '!', 'Escape')
  await expect(panel.button('Edit A')).toBeFocused()
  await press('Enter', 'End', '2', 'Enter')
  await expect(panel.button('Edit A2')).toBeFocused()
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter')
  await expect(panel.checkbox('C')).toBeFocused()
  await lab.settlesOn(panel, ['✓ A2', 'C'])
})

test('on a small phone a long notice keeps its buttons in view, and no button drops the focus', async ({
  lab,
}) => {
  await lab.seed('A')
  const panel = await lab.open(2)
  const { page } = panel
  await page.setViewportSize({ width: 320, height: 640 })
  await panel.add(`${'long '.repeat(98)}#reject`)
  await expect(panel.button('Dismiss')).toBeInViewport({ ratio: 1 })
  await expect(panel.alerts.getByText('refuses titles')).toBeInViewport({ ratio: 1 })
  for (const cancel of [
    () => page.keyboard.press('Escape'),
    () => panel.button('Cancel').click(),
  ]) {
    await panel.button('Edit and resend').click()
    await cancel()
    await expect(panel.button('Edit and resend')).toBeFocused()
  }
  await panel.button('Edit and resend').click()
  await panel.root.getByRole('textbox', { name: 'Text to resend' }).fill('Short')
  await panel.button('Send').click()
  await panel.tick('A')
  await panel.button('Clear completed').press('Enter')
  await lab.settlesOn(panel, ['Short'])
  await expect(panel.button('Clear completed')).toBeFocused()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
})

for (const pattern of orInAll([1], [1, 4])) {
  test(`in ${pattern}, a long list is windowed at no cost to a keyboard or a screen reader`, async ({
    lab,
  }) => {
    await lab.seed(...Array.from({ length: 2000 }, (_, index) => `Todo ${index + 1}`))
    const panel = await lab.open(pattern)
    await expect(panel.row('Todo 1')).toHaveAttribute('aria-setsize', '2000')
    expect((await panel.list()).length).toBeLessThan(40)

    await panel.checkbox('Todo 1').focus()
    for (let tabs = 0; tabs < 3 * 30; tabs++) await panel.page.keyboard.press('Tab')
    await expect(panel.checkbox('Todo 31')).toBeFocused()
    await expect(panel.row('Todo 31')).toHaveAttribute('aria-posinset', '31')

    await panel.button('Edit Todo 31').click()
    await panel.root.locator('.wp-scroller').evaluate((list) => list.scrollTo(0, 50_000))
    await expect(panel.row('Todo 27')).toHaveCount(0)
    await expect(panel.root.getByRole('textbox', { name: 'Title' })).toBeFocused()

    await panel.add('Just added')
    await expect(panel.row('Just added')).toBeInViewport({ ratio: 0.9 })
  })
}

for (const pattern of [3, 4]) {
  test(`in ${pattern}, clearing more todos than one request holds clears them all`, async ({
    lab,
  }) => {
    await lab.seed(...Array(1500).fill('Done'), 'Open')
    await lab.sql("UPDATE todos SET completed = true WHERE room = $1 AND title = 'Done'")
    const panel = await lab.open(pattern)
    await panel.button('Clear completed').click()
    await lab.settlesOn(panel, ['Open'])
    expect(lab.proxy.seen('writes')).toHaveLength(2)
  })
}
