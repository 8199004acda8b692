import { expect } from '@playwright/test'

/** Undoes `proxy.cut()`, and tells the tabs, so that none sits out its pause. */
export async function reconnect(proxy, context) {
  proxy.restore()
  for (const page of context.pages()) await page.evaluate(() => dispatchEvent(new Event('online')))
}

/** A page whose `main` says how it is doing, and holds its rows as a list of lines. */
export function tabOf(page) {
  const main = page.getByRole('main')
  const ready = () => expect(main).toHaveAttribute('data-ready', 'true', { timeout: 60_000 })

  return {
    page,
    main,
    ready,
    shows: (lines: string[]) => expect(page.locator('pre')).toHaveText(JSON.stringify(lines)),
    hasPending: (count: number) => expect(main).toHaveAttribute('data-pending', `${count}`),
    /** Every render since this was last called. */
    takeRenders: () => page.evaluate(() => window.app.renders.splice(0)),
    async reload() {
      await page.reload()
      await ready()
    },
  }
}
