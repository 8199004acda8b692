import type { Request } from 'playwright-core'
import type { App } from './app.ts'
import type { Tab } from './tab.ts'
import { until } from './waiting.ts'

/** A click returns before the login is answered, and leaving the page then would cancel it. */
export async function signIn(app: App, tab: Tab): Promise<void> {
  const unanswered = new Set<Request>()
  let lastChange = 0
  const answered = (request: Request): void => {
    if (unanswered.delete(request)) lastChange = performance.now()
  }
  tab.page
    .on('request', (request) => {
      if (request.method() !== 'GET' || request.isNavigationRequest()) unanswered.add(request)
    })
    .on('requestfinished', answered)
    .on('requestfailed', answered)

  await tab.act('signIn', (page) => app.file.signIn?.(page))
  lastChange = performance.now()
  // Nothing outside the page tells when it has stored its token, or whether it will redirect.
  const isStill = (): boolean => performance.now() - lastChange > (app.quiet * 1000) / 2
  await until(app.wait, () => unanswered.size === 0 && isStill())
}
