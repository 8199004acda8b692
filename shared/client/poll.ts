import type { Connection } from './connection.ts'
import { webLocks } from './locks.ts'
import type { RequestOptions } from './request.ts'
import { sleep } from './retry.ts'

// Electric answers a quiet long poll after 20 s.
const POLL_SILENCE_MS: number = 25_000

// Over HTTP/1.1 a browser has six connections for all its tabs. Writes need some too.
const SLOTS: number[] = [1, 2, 3, 4]
const SHORT_POLL_MS: number = 1000

/** Makes one request of a shape. A long poll that finds no slot free becomes a short one. */
export async function poll(
  { request }: Connection,
  url: URL,
  init: RequestOptions & { signal: AbortSignal },
): Promise<Response> {
  if (!url.searchParams.has('live')) return request(url.href, init)
  const longPoll = (): Promise<Response> => request(url.href, init, POLL_SILENCE_MS)
  const locks = hasFewConnections() && (await webLocks())
  if (!locks) return longPoll()

  for (const slot of SLOTS) {
    const name = `long poll ${slot} to ${url.origin}`
    const reply = await locks.request(name, { ifAvailable: true }, (lock) => lock && longPoll())
    if (reply) return reply
  }

  await sleep(SHORT_POLL_MS, init.signal)
  url.searchParams.delete('live')
  const reply = await request(url.href, init)
  // Electric's client asked for a long poll, and insists on that kind of reply.
  reply.headers.set('electric-cursor', url.searchParams.get('cursor') || '0')
  return reply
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
