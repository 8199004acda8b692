import { no, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'

export const tabs: Scenario = {
  promise: 'tabs',
  title: 'two tabs wrote offline',
  async play({ app, device, network, text, arrive }) {
    // The first to open is usually the one that sends. The last makes no write of its own.
    const [first, second, last] = [await device.open(), await device.open(), await device.open()]
    const made = [text(), text()] as const
    network.cut()
    // Writes are held up at first, so that a page that gives up too soon breaks only `patient`.
    const release = network.hold()
    await first.offer(made[0])
    await second.shows([made[0]], app.quiet)
    await second.offer(made[1])

    const allShow = async (seconds: number): Promise<boolean> => {
      const each = [first, second, last].map((tab) => tab.shows([...made], seconds))
      return (await Promise.all(each)).every(Boolean)
    }
    if (!(await allShow(app.quiet * 2))) {
      network.cut()
      release('lose')
      if (!(await allShow(app.wait)))
        return no(
          `With the API unreachable, two tabs were each given a write. ${app.wait} s later, not every tab showed both.`,
        )
    }

    await first.close()
    await second.close()
    network.restore()
    release()
    if (!(await arrive([...made], app.quiet))) await last.nudge()
    return (await arrive([...made]))
      ? yes("Tabs showed each other's offline writes, and the one left open delivered them.")
      : no(
          `Two tabs each made a write offline, and were closed. A third stayed open, but ${app.wait} s after the network came back it had not delivered both.`,
        )
  },
}
