import { expect, test } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

test("the fifth panel runs the learner's file, faults and all", async ({ lab }) => {
  const page = await lab.visit('only=1&exercise=2')
  const panel = panelOf(page, 5)
  await panel.ready()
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

function boardOf(page) {
  const lane = (name) => page.getByRole('region', { name })
  const card = (title) => page.getByRole('button', { name: title, exact: true })
  return {
    lane,
    card,
    async add(name, title) {
      await lane(name).getByRole('textbox').fill(title)
      await page.keyboard.press('Enter')
    },
    lanes: () =>
      Promise.all(
        ['To do', 'Doing', 'Done'].map((name) => lane(name).locator('.handle').allTextContents()),
      ),
  }
}

test('two browsers add and move cards offline, reconnect, and agree', async ({
  lab,
  context,
  browser,
}) => {
  const otherContext = await browser.newContext()
  const pages = [
    await lab.visit('view=kanban'),
    await lab.visit('view=kanban', await otherContext.newPage()),
  ]
  const [ann, bob] = pages.map(boardOf)
  await ann.add('To do', 'By mouse')
  await ann.add('To do', 'By keyboard')
  await expect.poll(bob.lanes).toEqual([['By mouse', 'By keyboard'], [], []])
  for (const each of [context, otherContext]) await each.setOffline(true)

  await ann.add('To do', "Ann's")
  await ann.card('By mouse').hover()
  const target = await ann.lane('Done').locator('.lane-end').boundingBox()
  await pages[0].mouse.down()
  await pages[0].mouse.move(target.x + target.width / 2, target.y + target.height / 2, {
    steps: 10,
  })
  await expect(pages[0].getByText('Over Done')).toBeAttached()
  await pages[0].mouse.up()
  await expect.poll(ann.lanes).toEqual([['By keyboard', "Ann's"], [], ['By mouse']])

  await bob.add('Doing', "Bob's")
  await bob.card('By keyboard').press('Space')
  await expect(pages[1].getByText('Over To do')).toBeAttached()
  await pages[1].keyboard.press('ArrowRight')
  await expect(pages[1].getByText('Over Doing')).toBeAttached()
  await pages[1].keyboard.press('Space')
  await expect.poll(async () => (await bob.lanes())[1].toSorted()).toEqual(["Bob's", 'By keyboard'])
  const [, doing] = await bob.lanes()

  for (const each of [context, otherContext]) await each.setOffline(false)
  for (const board of [ann, bob])
    await expect.poll(board.lanes).toEqual([["Ann's"], doing, ['By mouse']])
  expect(await lab.sql('DELETE FROM cards WHERE room = $1 RETURNING id')).toHaveLength(4)
  await otherContext.close()
})
