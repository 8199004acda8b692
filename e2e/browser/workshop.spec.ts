import { expect, test } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

test("the fifth panel runs the learner's file, faults and all", async ({ lab }) => {
  const page = await lab.visit('only=1&exercise=2')
  const panel = panelOf(page, 5)
  await panel.ready()
  await expect(page.getByRole('region', { name: 'Your exercise', exact: true })).toContainText(
    'See the fault',
  )
  await expect(page.getByRole('textbox', { name: 'Write in all panels at once' })).toBeVisible()
  const lists = await panel.watch()
  const resume = lab.proxy.stallStream()
  await panel.add('Blinks')
  await expect.poll(lists).toEqual([[], ['Blinks'], []])
  resume()
  await panel.shows(['Blinks'])

  await lab.visit('only=1&exercise=6', page)
  lab.proxy.cut()
  await panel.add('Durable')
  await page.reload()
  await panel.shows(['Durable'])
  lab.proxy.restore()
  await lab.settlesOn(panel, ['Blinks', 'Durable'])
})

test.describe('with a file that the learner has edited', () => {
  test.use({ serviceWorkers: 'block' })

  test('any key that passes the check is saved, and an error shows in the panel', async ({
    lab,
    page,
  }) => {
    let body = `export default (kit) => {
      let count = 0
      return async (write) => {
        if (write.value.title === 'Slip') kit.shw(write)
        await kit.send(write, 'key-' + count++)
      }
    }`
    await page.route('**/3-retry-safely*.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body }),
    )
    const panel = panelOf(page, 5)
    const alert = page.locator('[data-pattern="5"]').getByRole('alert')
    for (const titles of [['One'], ['One', 'Two']]) {
      await lab.visit('only=1&exercise=3', page)
      await panel.ready()
      await panel.add(titles.at(-1))
      await lab.settlesOn(panel, titles)
    }
    await panel.add('Slip')
    await expect(alert).toHaveText('Your code throws TypeError: kit.shw is not a function')

    body = 'export default () => { missing() }'
    await page.reload()
    await expect(alert).toContainText('ReferenceError: missing is not defined')
  })
})
