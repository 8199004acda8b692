import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'

export const instant: Scenario = {
  promise: 'instant',
  title: 'a slow request',
  async play({ app, device, network, text, isTried }) {
    const tab = await device.open()
    const made = text()
    network.hold()
    await tab.offer(made)
    if (!(await isTried(made))) return untried('The page did not send its write.')
    return (await tab.shows([made], app.quiet * 2))
      ? yes('A write was on screen while its request was held up.')
      : no(`The request for "${made}" was held up, and the page did not show the write meanwhile.`)
  },
}
