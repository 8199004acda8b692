import { setTimeout as sleep } from 'node:timers/promises'
import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'

export const offlineStart: Scenario = {
  promise: 'offline start',
  title: 'a start with the API unreachable',
  async play({ app, device, network }) {
    // Another device wrote the landmark, so it cannot be coming from this one's outbox.
    const { landmark } = app
    if (!landmark) return untried('A new device does not load the list even on a good network.')
    // A service worker sees the requests of the second visit, and not always those of the first.
    for (let visits = 0; visits < 2; visits++) {
      const tab = await device.open()
      // Nothing outside the page tells when it has finished storing its rows.
      await sleep(app.quiet * 1000)
      await tab.close()
    }
    network.cut()
    network.bypassed.received.clear()
    const tab = await device.visit()
    if (!(await tab.shows([landmark])))
      return no(
        `The page had shown "${landmark}" from the server. Opened again with the API unreachable, it did not show it within ${app.wait} s.`,
      )
    const way = network.bypassed.received.get(landmark)
    if (way) return untried(`The list came from ${way}, which got no faults.`)
    return yes('The list was there when the page started with the API unreachable.')
  },
}
