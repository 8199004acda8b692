import type { Connection } from './connection.ts'
import { asPollReplies } from './events.ts'
import { type PollOptions, poll } from './poll.ts'
import { isEventStream } from './request.ts'
import { takeSlot } from './slots.ts'

/** If a stream is later than this and a round trip, something on the way is holding it back. */
const PATIENCE_MS: number = 2000
const FIRST_POLLING_MS: number = 60_000

export type Transport = (url: URL, init: PollOptions) => Promise<Response>

interface Stream {
  /** Each begins at the offset where the one before ended, which is what the reader then asks for. */
  next(): Promise<Response | undefined>
  close(): void
}

/**
 * Answers one reader's requests for a shape, until `ended`. Live ones are answered from a stream of
 * events. When a stream fails, for whatever reason, long polls take over for a while.
 */
export function createTransport(connection: Connection, ended: AbortSignal): Transport {
  const usesEvents = connection.transport?.() !== 'polls'
  let stream: Stream | undefined
  let openedAt = 0
  let patienceMs = PATIENCE_MS
  let pollUntil = 0
  let pollingMs = FIRST_POLLING_MS

  function closeStream(): void {
    stream?.close()
    stream = undefined
  }
  ended.addEventListener('abort', closeStream)

  async function catchUp(url: URL, init: PollOptions): Promise<Response> {
    closeStream()
    const start = performance.now()
    const reply = await poll(connection, url, init)
    patienceMs = PATIENCE_MS + performance.now() - start
    pollUntil = 0
    return reply
  }

  async function fromStream(url: URL, signal: AbortSignal): Promise<Response | undefined> {
    if (!stream) openedAt = performance.now()
    stream ??= openStream(connection, url, patienceMs)
    signal.addEventListener('abort', closeStream)
    const reply = await stream.next()
    signal.removeEventListener('abort', closeStream)
    if (reply) return reply

    closeStream()
    // Electric ends a healthy stream after a minute. One that is held back is given up far sooner.
    const hasLasted = performance.now() - openedAt > 3 * patienceMs
    if (!hasLasted) pollUntil = performance.now() + pollingMs
    pollingMs = hasLasted ? FIRST_POLLING_MS : pollingMs * 2
    return undefined
  }

  return async (url, init) => {
    if (!url.searchParams.has('live')) return catchUp(url, init)
    while (usesEvents && performance.now() >= pollUntil && !ended.aborted && !init.signal.aborted) {
      const reply = await fromStream(url, init.signal)
      if (reply) return reply
    }
    return poll(connection, url, init)
  }
}

function openStream({ request }: Connection, url: URL, patienceMs: number): Stream {
  const closing = new AbortController()
  const init = { signal: closing.signal, headers: { Accept: 'text/event-stream' }, mayStream: true }

  async function* replies(): AsyncGenerator<Response, void> {
    const release = await takeSlot(url.origin)
    if (!release) return
    try {
      const reply = await request(`${url}&live_sse=true`, init, patienceMs).catch(() => undefined)
      if (reply && isEventStream(reply)) yield* asPollReplies(reply, patienceMs)
      // Any other failure may be only of streams. A poll will find out.
      else if (reply?.ok || reply?.headers.has('Retry-After')) yield reply
    } finally {
      await release()
    }
  }

  const all = replies()
  return {
    next: async () => (await all.next()).value ?? undefined,
    close(): void {
      closing.abort()
      void all.return()
    },
  }
}
