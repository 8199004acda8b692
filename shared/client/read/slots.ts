import { webLocks } from '../state/locks.ts'

// Over HTTP/1.1 a browser has six connections for all its tabs. Writes need some too.
const SLOTS: number[] = [1, 2, 3, 4]

export type Release = () => Promise<unknown>

/** Asks leave to keep a request open. Gives undefined if the site's tabs already hold enough. */
export async function takeSlot(origin: string): Promise<Release | undefined> {
  const locks = hasFewConnections() && (await webLocks())
  if (!locks) return async () => {}

  for (const slot of SLOTS) {
    const release = await tryLock(locks, `long poll ${slot} to ${origin}`)
    if (release) return release
  }
  return undefined
}

function tryLock(locks: LockManager, name: string): Promise<Release | undefined> {
  return new Promise((answer, fail) => {
    const holding: Promise<unknown> = locks.request(name, { ifAvailable: true }, (lock) => {
      if (!lock) return answer(undefined)
      return new Promise<void>((letGo) =>
        answer(() => {
          letGo()
          return holding
        }),
      )
    })
    holding.catch(fail)
  })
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
