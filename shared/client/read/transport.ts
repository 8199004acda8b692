import type { Connection } from '../http/connection.ts'
import { isEventStream } from '../http/request.ts'
import { asPollReplies } from './events.ts'
import { type PollOptions, poll } from './poll.ts'
import { takeSlot } from './slots.ts'

/** If a stream is later than this and a round trip, something on the way is holding it back. */
const PATIENCE_MS: number = 2000
const FIRST_POLLING_MS: number = 60_000
const LONGEST_POLLING_MS: number = 16 * FIRST_POLLING_MS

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

  function catchUp(url: URL, init: PollOptions): Promise<Response> {
    closeStream()
    pollUntil = 0
    const start = performance.now()
    function onReply(): void {
      patienceMs = PATIENCE_MS + performance.now() - start
      init.onReply?.()
    }
    return poll(connection, url, { ...init, onReply })
  }

  async function fromStream(url: URL, signal: AbortSignal): Promise<Response | undefined> {
    if (!stream) openedAt = performance.now()
    stream ??= openStream(connection, url, patienceMs)
    signal.addEventListener('abort', closeStream)
    const reply = await stream.next()
    signal.removeEventListener('abort', closeStream)
    if (reply) return reply

    closeStream()
    // A healthy stream lasts a minute. One that is held back ends within two waits: for its
    // headers, and for its first text.
    const hasLasted = performance.now() - openedAt > 3 * patienceMs
    if (!hasLasted) pollUntil = performance.now() + pollingMs
    pollingMs = hasLasted ? FIRST_POLLING_MS : Math.min(pollingMs * 2, LONGEST_POLLING_MS)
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
      // A poll's reply will do, and a Retry-After must be obeyed. Other failures may be only of streams.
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
