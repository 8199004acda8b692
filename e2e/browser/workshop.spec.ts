import { expect, test } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

test("the fifth panel runs the learner's file, faults and all", async ({ lab }) => {
  const page = await lab.visit('only=1&exercise=2')
  const panel = panelOf(page, 5)
  await panel.ready()
  await expect(page.getByRole('region', { name: 'Your exercise', exact: true })).toContainText(
    'See the fault',
  )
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
