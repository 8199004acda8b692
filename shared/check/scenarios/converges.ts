import { stored } from '../app.ts'
import type { Fate } from '../network/network.ts'
import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'
import { count } from '../texts.ts'
import { until } from '../waiting.ts'

const missedChange: Scenario = {
  promise: 'converges',
  title: "another device's write during an outage",
  isAlone: true,
  async play({ app, device, network, otherDevice, text, arrive }) {
    const [tab, other] = await Promise.all([device.open(), otherDevice().then((it) => it.open())])
    if (!app.landmark)
      return no('On a good network, a new device did not show what another had stored.')
    const missed = text()
    network.cut()
    await other.add(missed)
    if (!(await arrive([missed]))) return untried("Another device's write was not stored.")
    // One failure ends the open stream, and the next is the page's first try to get it back.
    await until(app.quiet * 2, () => network.reads.failed > 1)
    network.restore()

    if (!(await tab.shows([missed])))
      return no(
        `Another device stored "${missed}" during an outage. ${app.wait} s after the network came back, this page still did not show it. If it polls less often than that, raise limits.wait.`,
      )
    const way = network.bypassed.received.get(missed)
    if (way) return untried(`The page reads from ${way}, which \`api\` does not cover.`)
    return yes("The page caught up with another device's write after an outage.")
  },
}

const ownWrites: Scenario = {
  promise: 'converges',
  title: 'a lost reply and a lost request',
  isAlone: true,
  async play({ app, device, network, text, arrive, isTried }) {
    const tab = await device.open()
    for (const lost of ['reply', 'request']) {
      const made = text()
      let isHit = false
      network.rule = async (write): Promise<Fate> => {
        network.restore()
        if (lost === 'reply') await write.deliver()
        isHit = true
        return 'lose'
      }
      await tab.offer(made)
      if (!(await isTried(made))) return untried('The page did not send its write.')
      await until(app.wait, () => isHit)
      // Whether a write is sent again unprompted is for `patient` to say.
      if (!(await arrive([made], app.quiet))) await tab.nudge()
      await arrive([made], app.quiet)

      let [onScreen, inDatabase] = [0, 0]
      const agrees = async (): Promise<boolean> => {
        inDatabase = count(await stored(app), made)
        onScreen = count(await tab.shown(), made)
        return onScreen <= inDatabase && onScreen > 0 === inDatabase > 0
      }
      if (!(await until(app.wait, agrees)))
        return no(
          `The ${lost} for "${made}" was lost. ${app.wait} s later, the page showed ${onScreen} of it, and the database held ${inDatabase}.`,
        )
    }
    return yes('It agreed with the database after a lost reply and a lost request.')
  },
}

export const converges: Scenario[] = [missedChange, ownWrites]
