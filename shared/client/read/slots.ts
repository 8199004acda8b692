import { type Release, tryLock } from '../state/locks.ts'

// Over HTTP/1.1 a browser has six connections for all its tabs. Writes need some too.
const SLOTS: number[] = [1, 2, 3, 4]

/** Asks leave to keep a request open. Gives undefined if the site's tabs already hold enough. */
export async function takeSlot(origin: string): Promise<Release | undefined> {
  if (!hasFewConnections()) return async () => {}

  for (const slot of SLOTS) {
    const release = await tryLock(`long poll ${slot} to ${origin}`)
    if (release) return release
  }
  return undefined
}

function hasFewConnections(): boolean {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  // A page that a service worker has served may not say.
  return (
    !!page &&
    !/^h[23]/.test(page.nextHopProtocol) &&
    (!!page.nextHopProtocol || location.protocol === 'http:')
  )
}
