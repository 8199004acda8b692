// Lets the page load with no network. Under `pnpm dev` there is no list of files to cache ahead,
// so it keeps whatever the page loads, and uses that only when the network fails.

// TypeScript's service worker library cannot share a project with its DOM library.
interface WorkerEvent extends Event {
  request: Request
  data: string[]
  addRoutes?(route: object): Promise<void>
  respondWith(response: Promise<Response>): void
  waitUntil(work: Promise<unknown>): void
}
interface WorkerScope {
  clients: { claim(): Promise<void> }
  skipWaiting(): Promise<void>
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void
}

const scope = self as unknown as WorkerScope
const CACHE: string = 'write-patterns-page'

function cacheKey(url: string): string | undefined {
  const { origin, pathname } = new URL(url)
  if (origin !== location.origin || /^\/(api|r)(\/|$)/.test(pathname)) return undefined
  // Every room and view is the same page.
  return pathname === '/' ? '/' : url
}

async function keep(key: string, response: Response): Promise<void> {
  const cache = await caches.open(CACHE)
  const etag = response.headers.get('ETag')
  const isKept =
    etag && (await cache.match(key, { ignoreVary: true }))?.headers.get('ETag') === etag
  if (response.status === 200 && !isKept) await cache.put(key, response)
  else await response.body?.cancel()
}

async function load(event: WorkerEvent, key: string): Promise<Response> {
  const fromCache = (): Promise<Response | undefined> =>
    caches.match(key, { ignoreVary: true }).catch(() => undefined)
  // These have a hash of their content in their name, so they cannot be stale.
  const unchanging = key.startsWith(`${location.origin}/assets/`) ? await fromCache() : undefined
  if (unchanging) return unchanging

  try {
    const response = await fetch(event.request)
    event.waitUntil(keep(key, response.clone()).catch(() => {}))
    return response
  } catch {
    return (await fromCache()) ?? Response.error()
  }
}

scope.addEventListener('install', (event) => {
  // Where the browser can, API calls do not even wake this worker.
  event.addRoutes?.({ condition: { urlPattern: '/api/*' }, source: 'network' }).catch(() => {})
  void scope.skipWaiting()
})

scope.addEventListener('fetch', (event) => {
  const key = event.request.method === 'GET' ? cacheKey(event.request.url) : undefined
  if (key) event.respondWith(load(event, key))
})

// A page that loaded without this worker names the files that it has used.
scope.addEventListener('message', (event) => {
  const kept = event.data.map(async (url) => {
    const key = cacheKey(url)
    if (key) await keep(key, await fetch(url, { cache: 'force-cache' }))
  })
  event.waitUntil(Promise.allSettled([scope.clients.claim(), ...kept]))
})
