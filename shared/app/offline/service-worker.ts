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
  return ['/', '/index.html'].includes(pathname) ? '/' : url
}

/** A CDN or a captive portal can answer any request with a page of its own, and a 200. */
async function isGenuine(key: string, response: Response): Promise<boolean> {
  if (response.status !== 200 || response.redirected) return false
  const type = response.headers.get('Content-Type')?.toLowerCase() ?? ''
  if (key === '/') {
    const page = await response.clone().text()
    return type.includes('html') && /<title>write-patterns<\/title>.*<div id="root">/s.test(page)
  }

  const start = await startOf(response)
  if (type.includes('html') || /^\s*</.test(start)) return false
  // Under `pnpm dev`, a file of any kind can be asked for as a module.
  if (type.includes('javascript') && !isHashed(key)) return true
  const extension = new URL(key).pathname.split('.').at(-1)
  if (extension === 'wasm') return start.startsWith('\0asm')
  if (extension === 'tgz') return start.startsWith('\x1f')
  if (extension === 'data') return start !== '' && !/json|javascript|image/.test(type)
  if (extension === 'css') return type.includes('css')
  if (extension === 'js') return start !== '' && type.includes('javascript')
  return /^(font|image)\//.test(type)
}

async function startOf(response: Response): Promise<string> {
  const reader = response.clone().body?.getReader()
  const chunk = await reader?.read()
  // Not awaited: cancelling a clone ends only when the original has been read.
  reader?.cancel().catch(() => {})
  return new TextDecoder().decode(chunk?.value?.subarray(0, 256))
}

/** These have a hash of their content in their name, so they cannot be stale. */
function isHashed(key: string): boolean {
  return key.startsWith(`${location.origin}/assets/`)
}

/** Checked on the way out too, since an earlier version of this worker kept anything. */
async function fromCache(key: string): Promise<Response | undefined> {
  const cache = await caches.open(CACHE)
  const kept = await cache.match(key, { ignoreVary: true })
  if (!kept || (await isGenuine(key, kept))) return kept
  await cache.delete(key, { ignoreVary: true })
  return undefined
}

async function keep(key: string, response: Response): Promise<void> {
  const etag = response.headers.get('ETag')
  const isKept = etag && (await fromCache(key))?.headers.get('ETag') === etag
  if (isKept || !(await isGenuine(key, response))) await response.body?.cancel()
  else await (await caches.open(CACHE)).put(key, response)
}

async function download(key: string, request: Request): Promise<Response> {
  const response = await fetch(request)
  if (request.mode === 'navigate' || !response.ok || (await isGenuine(key, response)))
    return response
  // The browser's own cache may be what holds the wrong reply, and for a year.
  return fetch(request, { cache: 'reload' })
}

async function load(event: WorkerEvent, key: string): Promise<Response> {
  const kept = (): Promise<Response | undefined> => fromCache(key).catch(() => undefined)
  const unchanging = isHashed(key) ? await kept() : undefined
  if (unchanging) return unchanging

  try {
    const response = await download(key, event.request)
    event.waitUntil(keep(key, response.clone()).catch(() => {}))
    return response
  } catch {
    return (await kept()) ?? Response.error()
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
    if (key) await keep(key, await download(key, new Request(url, { cache: 'force-cache' })))
  })
  event.waitUntil(Promise.allSettled([scope.clients.claim(), ...kept]))
})
