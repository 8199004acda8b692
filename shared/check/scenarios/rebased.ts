import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'

export const rebased: Scenario = {
  promise: 'rebased',
  title: 'two devices edited one row',
  needs: ({ file }) => file.edit,
  async play({ app, device, network, otherDevice, text, arrive, isTried }) {
    const [tab, other] = await Promise.all([device.open(), otherDevice().then((it) => it.open())])
    const [original, mine, theirs, marker] = [text(), text(), text(), text()]
    await other.add(original)
    if (!(await arrive([original])) || !(await tab.shows([original])))
      return untried("The page did not show another device's write.")

    const release = network.hold()
    await tab.act('edit', (page) => app.file.edit?.(page, original, mine))
    if (!(await isTried(mine))) return untried('The edit did not pass through `api`.')
    if (!(await tab.shows([mine], app.quiet * 2)))
      return untried('The page does not show a pending edit, so it has nothing to rebase.')
    await other.act('edit', (page) => app.file.edit?.(page, original, theirs))
    if (!(await arrive([theirs]))) return untried('On a good network, `edit` stored nothing.')
    // Once a later write shows, the other device's edit has reached this page too.
    await other.add(marker)
    if (!(await tab.shows([marker])))
      return no("While an edit was pending, the page did not show another device's changes.")
    if (!(await tab.shown()).includes(mine))
      return no(`The edit to "${mine}" was still pending when another device's edit replaced it.`)

    network.restore()
    release()
    return (await arrive([mine])) && (await other.shows([mine]))
      ? yes("A pending edit stayed on top of another device's, and won by arriving last.")
      : no(`The edit to "${mine}" arrived last, but did not become the row's text everywhere.`)
  },
}
