// Requests are held up and not failed, so that a page that gives up too soon breaks only `patient`.
import { no, untried, yes } from '../promises.ts'
import type { Scenario } from '../scene.ts'

const reload: Scenario = {
  promise: 'durable',
  title: 'a reload with a write unsent',
  async play({ app, device, network, text, arrive, isTried }) {
    const tab = await device.open()
    const made = text()
    const releaseOld = network.hold()
    await tab.offer(made)
    if (!(await isTried(made))) return untried('The page did not send its write.')
    const releaseNew = network.hold()
    await tab.page.reload()
    releaseOld('lose')
    // The list from the server comes first, in case the page lets it replace what it had stored.
    if (app.landmark) await tab.shows([app.landmark], app.quiet)
    network.restore()
    releaseNew()
    return (await arrive([made]))
      ? yes('An unsent write was stored after a reload.')
      : no(
          `The page was reloaded before "${made}" had reached the server. ${app.wait} s later, on a good network, it was still not stored.`,
        )
  },
}

const closedTab: Scenario = {
  promise: 'durable',
  title: 'a tab closed with writes unsent',
  async play({ app, device, network, text, arrive, isTried }) {
    const tab = await device.open()
    const [first, second] = [text(), text()]
    const release = network.hold()
    await tab.offer(first)
    if (!(await isTried(first))) return untried('The page did not send its write.')
    const isShown = (await tab.offer(second)) && (await tab.shows([second], app.quiet))
    await tab.close()
    release('lose')
    network.restore()
    await device.open()
    return (await arrive(isShown ? [first, second] : [first]))
      ? yes('A new tab sent what a closed one had left.')
      : no(
          `The tab was closed with writes unsent, and the app was opened again on a good network. ${app.wait} s later, they were not all stored.`,
        )
  },
}

export const durable: Scenario[] = [reload, closedTab]
