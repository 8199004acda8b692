// These provoke a second copy, and `play` looks for one after every scenario.
import { stored } from '../app.ts'
import type { Fate, Try } from '../network/network.ts'
import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'
import { count } from '../texts.ts'
import { gate, until } from '../waiting.ts'

function spoiltReply(title: string, fate: Fate): Scenario {
  return {
    promise: 'once',
    title,
    needs: ({ carrier }) => carrier !== 'socket',
    async play({ app, device, network, text, arrive, barrier }) {
      const tab = await device.open()
      const [first, second] = [text(), text()]
      const queued = gate()
      network.rule = async (write): Promise<Fate> => {
        network.restore()
        await write.deliver()
        await queued.opened
        return fate
      }
      await tab.offer(first)
      if (!(await arrive([first]))) return untried('The write was not stored.')
      // With another write waiting, a page that sends batches makes a different one for its next try.
      const isQueued = await tab.offer(second)
      queued.open()

      const isResent = (): boolean =>
        network.tries.some((each) => each.holds(first) && each.isAnswered)
      if (!(await until(app.quiet, isResent))) await tab.nudge()
      const didResend = await until(app.wait, isResent)
      await barrier(tab)
      if (didResend && isQueued && !(await arrive([second])))
        return no(
          `After ${title}, the page sent "${first}" again. The write behind it, "${second}", was then never stored.`,
        )
      return yes(
        `After ${title}, the page ${didResend ? 'sent' : 'did not send'} the write again, and it is stored once.`,
      )
    },
  }
}

const reloadInMidSend: Scenario = {
  promise: 'once',
  title: 'a reload before the reply came',
  needs: ({ carrier }) => carrier !== 'socket',
  async play({ app, device, network, text, arrive, barrier }) {
    const tab = await device.open()
    const made = text()
    const reloaded = gate()
    network.rule = async (write): Promise<Fate> => {
      network.restore()
      await write.deliver()
      await reloaded.opened
      return 'lose'
    }
    await tab.offer(made)
    if (!(await arrive([made]))) return untried('The write was not stored.')
    await tab.page.reload()
    reloaded.open()
    await tab.shows([made])
    await until(app.quiet, () => network.tries.some((each) => each.isAnswered))
    await barrier(tab)
    return yes('A reload before the reply came made no second copy.')
  },
}

const repeatedRequest: Scenario = {
  promise: 'once',
  title: 'a repeated request',
  async play({ app, device, network, text, arrive, barrier }) {
    if (app.carrier === 'socket')
      return untried('The writes travel on a WebSocket, where single messages get no faults.')
    const tab = await device.open()
    const made = text()
    await tab.add(made)
    if (!(await arrive([made]))) return untried('The write was not stored.')
    await tab.shows([made], app.quiet)
    const tries: Try[] = network.tries.filter((each) => each.holds(made))
    const repeat = async (): Promise<number> => {
      await tries.at(-1)?.deliver()
      await barrier(tab)
      return count(await stored(app), made)
    }
    if ((await repeat()) > 1)
      return no(
        `The request for "${made}" reached the server a second time, as when a browser or a proxy resends one, and it is stored twice.`,
      )

    const { remove } = app.file
    if (!remove) return yes('A request that arrived twice was applied once.')
    await tab.act('remove', (page) => remove(page, made))
    if (!(await until(app.wait, async () => !(await stored(app)).includes(made))))
      return untried('On a good network, `remove` did not take the text out of `stored`.')
    return (await repeat()) > 0
      ? no(
          `"${made}" was deleted. A late copy of the request that added it then brought it back. The server must remember a write's key even after its row has gone.`,
        )
      : yes('A request that arrived twice was applied once, even after its row was deleted.')
  },
}

export const once: Scenario[] = [
  spoiltReply('a lost reply', 'lose'),
  spoiltReply("a gateway's 504 for a stored write", 504),
  reloadInMidSend,
  repeatedRequest,
]
