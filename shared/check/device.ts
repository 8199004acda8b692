import type { BrowserContext } from 'playwright-core'
import type { App } from './app.ts'
import { type Network, startNetwork } from './network/network.ts'
import { signIn } from './sign-in.ts'
import { type Tab, tabOf } from './tab.ts'
import { messageOf, Unusable } from './unusable.ts'
import { until } from './waiting.ts'

/** A browser profile with empty storage and a network of its own. */
export interface Device {
  network: Network
  context: BrowserContext
  /** A new tab, whether or not its list loads. */
  visit(): Promise<Tab>
  /** A new tab whose list has loaded. */
  open(): Promise<Tab>
  close(): Promise<void>
}

export async function startDevice(app: App): Promise<Device> {
  const { url } = app.file
  const network = await startNetwork(app.file, app.carrier)
  // Without the bypass rule, Chromium would go round the proxy to reach loopback.
  const proxy = { server: network.url, bypass: '<-loopback>' }
  const context = await app.browser.newContext({ proxy, ignoreHTTPSErrors: true })
  // Once the file is proven, its functions may have to wait out an outage for a disabled form.
  context.setDefaultTimeout((app.wait + (app.carrier ? app.file.limits.outage : 0)) * 1000)
  context.setDefaultNavigationTimeout(app.wait * 3000)
  let isSignedIn = false

  async function load({ page }: Tab): Promise<void> {
    const response = await page.goto(url).catch((error: unknown) => {
      const reason = messageOf(error).split('\n')[0]
      throw new Unusable(`\`url\` did not open. Is the app running at ${url}? (${reason})`)
    })
    const status = response?.status() ?? 200
    if (status >= 400 && !app.file.signIn)
      throw new Unusable(`\`url\`, ${url}, answered ${status}.`)
  }

  async function visit(): Promise<Tab> {
    const tab = tabOf(app, network, await context.newPage())
    await load(tab)
    if (app.file.signIn && !isSignedIn) {
      await signIn(app, tab)
      isSignedIn = true
      // Where writes are known only by their method, the login would pass for one.
      network.tries.length = 0
      await load(tab)
    }
    return tab
  }

  return {
    network,
    context,
    visit,
    async open() {
      const before = network.reads.answered
      const tab = await visit()
      if (!app.landmark) await until(app.quiet, () => network.reads.answered > before)
      else if (!(await tab.shows([app.landmark], app.wait * 3)))
        throw new Error('The list did not load on a good network.')
      return tab
    },
    async close() {
      await context.close().finally(network.close)
    },
  }
}
