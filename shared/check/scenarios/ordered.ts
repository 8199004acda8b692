import { stored } from '../app.ts'
import type { Fate, Network } from '../network/network.ts'
import { type Finding, no, untried, yes } from '../promises.ts'
import type { Scenario, Scene } from '../scene.ts'
import { gate, until, within } from '../waiting.ts'

/** Holds up the next request with this text, and lets the rest through. */
function delay(network: Network, text: string, fate: Fate): () => void {
  const { opened, open } = gate()
  network.rule = (write) => {
    if (!write.holds(text)) return 'pass'
    network.restore()
    return opened.then(() => fate)
  }
  return open
}

/** A write that is lost or doubled breaks another promise, so only first arrivals are compared. */
async function judge({ app }: Scene, made: string[], story: string): Promise<Finding> {
  const arrived = [...new Set(await stored(app))].filter((text) => made.includes(text))
  const places = arrived.map((text) => made.indexOf(text) + 1)
  return places.join() === places.toSorted().join()
    ? yes(`Writes kept their order when ${story}.`)
    : no(
        `Three writes were made, and ${story}. They were stored in the order ${places.join(', ')}.`,
      )
}

function firstOfThree(title: string, story: string, fate: Fate): Scenario {
  return {
    promise: 'ordered',
    title,
    async play(scene) {
      const { app, device, network, text, arrive, isTried } = scene
      if (app.carrier === 'socket')
        return untried('The writes travel on a WebSocket, where single messages get no faults.')
      const tab = await device.open()
      const [first, ...later] = [text(), text(), text()]
      const release = delay(network, first, fate)
      const adding = tab.add(first).then(() => true)
      if (!(await within(app.wait, adding)))
        return untried('`add` waits until its write is saved, so no two writes could overlap.')
      if (!(await isTried(first))) return untried('The page did not send its write.')
      const taken = [first]
      for (const each of later) if (await tab.offer(each)) taken.push(each)
      await arrive(later, app.quiet)
      release()
      if (!(await arrive(taken, app.quiet))) await tab.nudge()
      await arrive(taken)
      return judge(scene, [first, ...later], story)
    },
  }
}

const backlog: Scenario = {
  promise: 'ordered',
  title: 'a backlog of writes',
  needs: ({ carrier }) => carrier !== 'socket',
  async play(scene) {
    const { app, device, network, text, arrive } = scene
    const tab = await device.open()
    const [first, ...later] = [text(), text(), text()]
    network.rule = () => 'lose'
    const taken = []
    for (const each of [first, ...later]) if (await tab.offer(each)) taken.push(each)
    const release = delay(network, first, 'pass')
    const before = network.tries.length
    await tab.nudge()
    const isSending = await until(app.wait, () => network.tries.length > before)
    await arrive(later, app.quiet)
    release()
    if (isSending) await arrive(taken)
    return judge(scene, [first, ...later], 'they had to wait out an outage')
  },
}

export const ordered: Scenario[] = [
  firstOfThree('a slow first write', 'the request for the first was slow', 'pass'),
  firstOfThree('a lost first write', 'the request for the first was lost', 'lose'),
  backlog,
]
