import { type Release, tryLock } from '../state/locks.ts'

/** Asks leave to keep a request open. Gives undefined if the site's tabs already hold enough. */
export async function takeSlot(origin: string): Promise<Release | undefined> {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  // A page that a service worker has served may not say.
  const protocol = page && (page.nextHopProtocol || location.protocol)
  if (!protocol || /^(h[23]|https:)/.test(protocol)) return async () => {}

  // Over HTTP/1.1 a browser has six connections for all its tabs. Writes need some too.
  for (const slot of [1, 2, 3, 4]) {
    const release = await tryLock(`long poll ${slot} to ${origin}`)
    if (release) return release
  }
}
