import type { Page } from 'playwright-core'
import { type App, listFrom } from './app.ts'
import { explain } from './file.ts'
import type { Network } from './network/network.ts'
import { Unusable } from './unusable.ts'
import { until, within } from './waiting.ts'

/** One page, known only through the file's functions. */
export interface Tab {
  page: Page
  /** Calls one of the file's functions, after those called before it have returned. */
  act(name: string, call: (page: Page) => unknown): Promise<void>
  add(text: string): Promise<void>
  /** Adds without insisting: a page may disable its form while it saves. Says if the page took the write. */
  offer(text: string): Promise<boolean>
  shown(): Promise<string[]>
  shows(texts: string[], seconds?: number): Promise<boolean>
  /** Tells the page what a browser does when the device loses or finds its network. */
  announce(state: 'offline' | 'online'): Promise<void>
  /** Cuts short the page's pause between tries, if it listens for `online`. */
  nudge(): Promise<void>
  close(): Promise<void>
}

export function tabOf(app: App, network: Network, page: Page): Tab {
  let turn: Promise<unknown> = Promise.resolve()

  const tab: Tab = {
    page,
    act(name, call) {
      const limit = app.wait * 3 + app.file.limits.outage
      const acting = turn.then(async () => {
        const calling = (async () => [await call(page)])()
        const outcome = await within(limit, calling).catch((error: unknown) => {
          throw new Unusable(`\`${name}\` failed. ${explain(app.file.path, error)}`)
        })
        if (!outcome) throw new Unusable(`\`${name}\` did not return within ${limit} s.`)
      })
      turn = acting.catch(() => {})
      return acting
    },
    add: (text) => tab.act('add', () => app.file.add(page, text)),
    async offer(text) {
      const before = network.tries.length
      const adding = tab.add(text).then(
        () => true,
        () => false,
      )
      const isSent = (): boolean => network.tries.slice(before).some((each) => each.holds(text))
      const isTaken = async (): Promise<boolean> => isSent() || (await tab.shown()).includes(text)
      if (!(await within(app.quiet * 2, adding))) return isTaken()
      // A form that ignores a submit keeps the text, and so has lost nothing.
      const inForm = `[...document.querySelectorAll('input, textarea')].some((box) => box.value.includes('${text}'))`
      const isInForm = (): Promise<unknown> => page.evaluate(inForm).catch(() => false)
      return until(app.quiet, async () => !(await isInForm()) || isTaken())
    },
    // The rehearsal has proven `shown`, so a failure now means that there is no list on screen.
    shown: () => listFrom(app, 'shown', () => app.file.shown(page)).catch(() => []),
    shows: (texts, seconds = app.wait) =>
      until(seconds, async () => {
        const shown = await tab.shown()
        return texts.every((text) => shown.includes(text))
      }),
    async announce(state) {
      // The browser's own offline mode would make the page's files unreachable too.
      await page.evaluate(`
        Object.defineProperty(navigator, 'onLine', { value: ${state === 'online'}, configurable: true })
        dispatchEvent(new Event('${state}'))`)
    },
    async nudge() {
      await tab.announce('offline')
      await tab.announce('online')
    },
    async close() {
      await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })])
    },
  }
  return tab
}
