import * as z from 'zod'

const FIRST_PAUSE_MS: number = 250
const LONGEST_PAUSE_MS: number = 5000
const LONGEST_RETRY_AFTER_MS: number = 3_600_000

/** How our API, and how Electric, says what is wrong. */
const complaintSchema = z.union([
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error.message),
  z.object({ error: z.string() }).transform(({ error }) => error),
  z
    .object({ message: z.string(), errors: z.record(z.string(), z.array(z.string())).default({}) })
    .transform(({ message, errors }) => [message, ...Object.values(errors).flat()].join(': ')),
])

export function isOutage(status = 0): boolean {
  return [401, 429, 502, 503, 504].includes(status)
}

/** A reply that settles nothing. Its message is for a person. */
export class Unsettled extends Error {
  readonly status: number
  readonly retryAfterMs: number
  /** It would have been the same for any other request. */
  readonly isOutage: boolean

  constructor({ status, headers }: Response, body?: unknown, reason?: string) {
    const complaint = complaintSchema.safeParse(body).data?.slice(0, 300)
    super(
      reason ??
        (complaint
          ? `The server answers ${status}: ${complaint}`
          : `Something other than the API, such as a proxy, answers ${status}.`),
    )
    this.status = status
    this.isOutage = isOutage(status)

    const header = headers.get('Retry-After') ?? '0'
    // A date is measured against the server's clock, since the device's can be anything.
    const wait = /^\d+$/.test(header)
      ? Number(header) * 1000
      : Date.parse(header) - Date.parse(headers.get('Date') ?? '')
    this.retryAfterMs = Math.min(wait || 0, LONGEST_RETRY_AFTER_MS)
  }
}

/**
 * Repeats `attempt` until it succeeds, however long that takes.
 * Going online or offline aborts its signal and starts the next try at once. `until` ends it all.
 */
export async function keepTrying<T>(
  attempt: (signal: AbortSignal) => Promise<T>,
  until?: AbortSignal,
): Promise<T | undefined> {
  for (let pause = FIRST_PAUSE_MS; !until?.aborted; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const started = performance.now()
    const current = new AbortController()
    const { signal } = current
    const abort = (): void => current.abort()
    globalThis.addEventListener?.('online', abort, { signal })
    globalThis.addEventListener?.('offline', abort, { signal })
    until?.addEventListener('abort', abort, { signal })
    const untilStaying = watchLeaving(signal)

    try {
      return await attempt(signal)
    } catch (error) {
      // A try that lasted, as a stream's does, was not part of a storm.
      if (signal.aborted || performance.now() - started > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS
      const asked = error instanceof Unsettled ? error.retryAfterMs : 0
      await sleep(Math.max(asked, pause * (0.5 + Math.random() / 2)), signal)
      await untilStaying()
    } finally {
      abort()
    }
  }
  return undefined
}

/**
 * DevTools' Offline lets a page's last requests out as it unloads. So a page that starts to leave
 * while offline holds its next try. No event says that a navigation was cancelled, so that is timed.
 */
function watchLeaving(signal: AbortSignal): () => Promise<unknown> | undefined {
  let held: Promise<unknown> | undefined
  function hold(): void {
    held = new Promise((resume) => setTimeout(resume, LONGEST_PAUSE_MS))
  }
  // Only then, since a `beforeunload` listener can keep a page out of the back/forward cache.
  if (globalThis.navigator?.onLine === false) {
    for (const type of ['beforeunload', 'pagehide'])
      globalThis.addEventListener?.(type, hold, { signal })
  }
  return () => held
}

/** Returns a function that wakes the sender. It then calls `sendNext` until that finds nothing. */
export function createSender(
  sendNext: (signal: AbortSignal) => Promise<boolean>,
  until?: AbortSignal,
): () => void {
  let isRunning = false
  let hasWork = false

  return async () => {
    hasWork = true
    if (isRunning) return
    isRunning = true
    while (hasWork) {
      hasWork = false
      if (await keepTrying(sendNext, until)) hasWork = true
    }
    isRunning = false
  }
}

export function sleep(milliseconds: number, signal: AbortSignal): Promise<unknown> {
  return new Promise((wake) => {
    setTimeout(wake, signal.aborted ? 0 : milliseconds)
    signal.addEventListener('abort', wake)
  })
}
