const LONGEST_WAIT_MS: number = 3000

async function register(): Promise<void> {
  const { serviceWorker } = navigator
  if (serviceWorker.controller) return

  const controlled = new Promise((resolve) =>
    serviceWorker.addEventListener('controllerchange', resolve),
  )
  if (!(await serviceWorker.register('/service-worker.js'))) return
  const { active } = await serviceWorker.ready

  active?.postMessage([location.href])
  new PerformanceObserver((list) => {
    const missed = list
      .getEntries()
      .filter((entry) => !(entry as PerformanceResourceTiming).workerStart)
    const files = missed.map(({ name }) => name).filter((url) => !url.includes('/api/'))
    if (files.length > 0) active?.postMessage(files)
  }).observe({ type: 'resource', buffered: true })
  await controlled
}

/**
 * Resolves once the service worker sees this page's requests, or clearly will not. The page cannot
 * list what a worker of its own loads, so on a first visit PGlite waits for this.
 */
export const offlineReady: Promise<unknown> = Promise.race([
  register().catch(() => {}),
  new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS)),
])
