import { gate } from '../support/fault-proxy.ts'
import { expect, test } from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'

/** From now on, records what the bar says, and how many rows show beside it. */
function watchBar(root) {
  return root.evaluateHandle((panel) => {
    const said = new Set()
    new MutationObserver(() => {
      const bar = panel.querySelector('progress')
      const rows = panel.querySelectorAll('li').length
      if (bar)
        said.add(
          `${bar.labels[0].textContent}: ${bar.getAttribute('value') ?? 'no measure'}, ${rows} rows`,
        )
    }).observe(panel, { subtree: true, childList: true, attributes: true, characterData: true })
    return said
  })
}

test("pattern 4's first load shows its progress in every tab, and then the whole list", async ({
  lab,
}) => {
  await lab.seed(...Array.from({ length: 6000 }, (_, index) => `Todo ${index}`))
  const rest = gate()
  // The first reply holds the rows, and only the next says that there are no more.
  lab.proxy.faults.shapes = (forward, { url }) =>
    /offset=(?!-1)/.test(url) ? rest.opened.then(forward) : forward()
  const start = lab.proxy.stallStream()

  const panels = []
  for (const _ of [1, 2]) {
    const panel = panelOf(await lab.visit('only=4'), 4)
    await panel.button('Clear completed').waitFor()
    panels.push(panel)
  }
  const bars = await Promise.all(panels.map(({ root }) => watchBar(root)))
  start()
  for (const { root } of panels) {
    const bar = root.getByRole('progressbar', { name: 'Downloaded 6,000 todos so far' })
    await bar.waitFor({ timeout: 90_000 })
  }
  rest.open()

  for (const [index, panel] of panels.entries()) {
    await panel.ready()
    await expect(panel.root.getByRole('progressbar')).toHaveCount(0)
    await expect(panel.row('Todo 0')).toHaveAttribute('aria-setsize', '6000')
    expect(await bars[index].evaluate((said) => [...said].slice(-2))).toEqual([
      'Storing 5,000 of 6,000 todos: 5000, 0 rows',
      'Saving and opening 6,000 todos: no measure, 0 rows',
    ])
  }
})
