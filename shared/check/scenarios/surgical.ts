import { stored } from '../app.ts'
import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'
import { until } from '../waiting.ts'

export const surgical: Scenario = {
  promise: 'surgical',
  title: 'a refused write between two others',
  needs: ({ file }) => file.refused,
  async play({ app, device, network, text, arrive }) {
    const tab = await device.open()
    const [before, bad, after] = [text(), text(), text()]
    const refused = String(await app.file.refused?.(bad))
    if (!refused.includes(bad)) return untried('`refused` must keep the text that it is given.')
    const release = network.hold()
    await tab.offer(before)
    const adding = Promise.all([tab.add(refused), tab.add(after)])
    adding.catch(() => {})
    await tab.shows([after], app.quiet * 2)
    network.restore()
    release()
    await adding

    const didArrive = await arrive([before, after])
    if ((await stored(app)).includes(bad))
      return untried(`The server stored "${refused}", which \`refused\` says that it refuses.`)
    if (!didArrive || !(await tab.shows([before, after])))
      return no(`The server refused "${refused}", and a write beside it was lost or held back.`)
    return (await until(app.wait, async () => !(await tab.shown()).includes(bad)))
      ? yes('A refused write left the list, and the writes on either side of it were stored.')
      : no(`The server refused "${refused}", but ${app.wait} s later it was still in the list.`)
  },
}
