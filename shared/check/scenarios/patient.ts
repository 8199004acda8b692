import { setTimeout as sleep } from 'node:timers/promises'
import { stored } from '../app.ts'
import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'
import { until } from '../waiting.ts'

const MINUTE = 60_000
const LEAPS = 30

const longOutage: Scenario = {
  promise: 'patient',
  title: 'a long outage',
  async play({ app, device, network, text, arrive, isTried }) {
    await device.context.clock.install()
    const tab = await device.open()
    const [first, second] = [text(), text()]
    // The outage begins with a write on its way, since some pages take none once they know of one.
    network.rule = () => 'lose'
    await tab.offer(first)
    if (!(await isTried(first))) return untried('The page did not send its write.')
    network.cut()
    const made = (await tab.offer(second)) ? [first, second] : [first]

    // Each leap of the page's clock brings its next try forward. A worker's clock runs in real time.
    const leap = (minutes: number): Promise<void> =>
      device.context.clock.fastForward(minutes * MINUTE).catch(() => {})
    const { outage } = app.file.limits
    for (let leaps = 0; leaps < LEAPS; leaps++)
      await Promise.all([leap(2), sleep((outage * 1000) / LEAPS)])
    network.restore()

    await until(app.wait + outage, async () => {
      await leap(60)
      return arrive(made, app.quiet * 2)
    })
    const all = await stored(app)
    const lost = made.filter((each) => !all.includes(each))
    return lost.length === 0
      ? yes(`Writes outlasted an outage of ${outage} s, which was an hour by the page's clock.`)
      : no(
          `An outage lasted ${outage} s, which was an hour by the page's clock. The network came back and the page stayed open, but it never delivered "${lost.join('" or "')}".`,
        )
  },
}

const errorReplies: Scenario = {
  promise: 'patient',
  title: 'error replies',
  needs: ({ carrier }) => carrier !== 'socket',
  async play({ app, device, network, text, arrive, isTried }) {
    const tab = await device.open()
    for (const status of [503, 500, 502, 429]) {
      const made = text()
      network.rule = (write) => {
        if (!write.holds(made)) return 'pass'
        network.restore()
        return status
      }
      await tab.offer(made)
      if (!(await isTried(made))) return untried('The page did not send its write.')
      if (!(await arrive([made])))
        return no(
          `The first try of "${made}" was answered with ${status}, which means "try again". ${app.wait} s later it was still not stored.`,
        )
      await tab.shows([made], app.quiet)
    }
    return yes('It tried again after a 500, a 502, a 503 and a 429.')
  },
}

const knownOffline: Scenario = {
  promise: 'patient',
  title: 'a time offline',
  async play({ app, device, network, text, arrive }) {
    const tab = await device.open()
    const made = text()
    network.cut()
    await tab.announce('offline')
    const isTaken = await tab.offer(made)
    network.restore()
    await tab.announce('online')
    if (!isTaken) return yes('While the browser said that it was offline, it took no write.')
    return (await arrive([made]))
      ? yes('A write made while the browser said that it was offline was stored.')
      : no(
          `"${made}" was made while the browser said that it was offline. ${app.wait} s after it was online again, the write was still not stored.`,
        )
  },
}

export const patient: Scenario[] = [longOutage, errorReplies, knownOffline]
