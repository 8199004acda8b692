import { sleep } from '../state/waiting.ts'
import { Unsettled } from './request.ts'

const FIRST_PAUSE_MS: number = 250
const LONGEST_PAUSE_MS: number = 5000

/** Repeats `attempt` until it succeeds, or `until` aborts. Going online or offline starts the next try at once. */
export async function keepTrying<T>(
  attempt: (signal: AbortSignal) => Promise<T>,
  until?: AbortSignal,
): Promise<T | undefined> {
  for (let pause = FIRST_PAUSE_MS; !until?.aborted; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const started = performance.now()
    const current = new AbortController()
    const { signal } = current
    const abort = (): void => current.abort()
    until?.addEventListener('abort', abort, { signal })
    for (const type of ['online', 'offline']) globalThis.addEventListener?.(type, abort, { signal })
    // DevTools' Offline lets a page's last requests out as it unloads, so the next try is held. No
    // event says that the page has stayed after all. Online, the listener would cost its bfcache.
    const holds: Promise<unknown>[] = []
    const hold = (): unknown => holds.push(sleep(LONGEST_PAUSE_MS))
    if (globalThis.navigator?.onLine === false)
      for (const type of ['beforeunload', 'pagehide']) addEventListener(type, hold, { signal })

    try {
      return await attempt(signal)
    } catch (error) {
      // A try that lasted, as a stream's does, was not part of a storm.
      if (signal.aborted || performance.now() - started > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS
      const asked = error instanceof Unsettled ? error.retryAfterMs : 0
      await sleep(Math.max(asked, pause * (0.5 + Math.random() / 2)), signal)
      await Promise.all(holds)
    } finally {
      abort()
    }
  }
}
