import type { Connection } from '../http/connection.ts'
import { isEventStream } from '../http/request.ts'
import { sleep } from '../http/retry.ts'
import { asPollReplies, type Ending } from './events.ts'
import { askNow, type PollOptions, poll, SHORT_POLL_MS } from './poll.ts'
import { takeSlot } from './slots.ts'

/** If a stream is later than this and a round trip, something on the way is holding it back. */
const PATIENCE_MS: number = 2000
const FIRST_POLLING_MS: number = 60_000
const LONGEST_POLLING_MS: number = 16 * FIRST_POLLING_MS

/** With `isUrgent`, even a live request does not wait for a change. */
export type Transport = (url: URL, init: PollOptions, isUrgent?: boolean) => Promise<Response>

interface Stream {
  /** Each begins at the offset where the one before ended, which is what the reader then asks for. */
  next(): Promise<Response | Ending>
  close(): void
}

/**
 * Answers one reader's requests for a shape, until `ended`. Live ones are answered from a stream of
 * events. When a stream is refused or held back, long polls take over for a while.
 */
export function createTransport(connection: Connection, ended: AbortSignal): Transport {
  const usesEvents = connection.transport?.() !== 'polls'
  let stream: Stream | undefined
  let reopenAt = 0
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

  async function fromStream(url: URL, signal: AbortSignal): Promise<Response | Ending> {
    stream ??= openStream(connection, url, patienceMs)
    signal.addEventListener('abort', closeStream)
    const next = await stream.next()
    signal.removeEventListener('abort', closeStream)
    if (typeof next !== 'string') {
      reopenAt = 0
      return next
    }

    closeStream()
    if (next === 'held') pollUntil = performance.now() + pollingMs
    pollingMs = next === 'held' ? Math.min(pollingMs * 2, LONGEST_POLLING_MS) : FIRST_POLLING_MS
    return next
  }

  /** An end can hide a lost position, or rows that no stream would finish. A plain request tells. */
  async function afterStream(url: URL, init: PollOptions): Promise<Response> {
    // Streams that keep ending with nothing in them must raise no storm.
    if (performance.now() < reopenAt) await sleep(reopenAt - performance.now(), init.signal)
    reopenAt = performance.now() + SHORT_POLL_MS
    return askNow(connection, url, init)
  }

  return async (url, init, isUrgent) => {
    if (!url.searchParams.has('live')) return catchUp(url, init)
    if (isUrgent) {
      closeStream()
      return askNow(connection, url, init)
    }
    while (usesEvents && performance.now() >= pollUntil && !ended.aborted && !init.signal.aborted) {
      const next = await fromStream(url, init.signal)
      if (next === 'over') return afterStream(url, init)
      if (typeof next !== 'string') return next
    }
    return poll(connection, url, init)
  }
}

function openStream({ request }: Connection, url: URL, patienceMs: number): Stream {
  const closing = new AbortController()
  const init = { signal: closing.signal, headers: { Accept: 'text/event-stream' }, mayStream: true }

  async function* replies(): AsyncGenerator<Response, Ending> {
    const release = await takeSlot(url.origin)
    if (!release) return 'held'
    try {
      const reply = await request(`${url}&live_sse=true`, init, patienceMs).catch(() => undefined)
      if (reply && isEventStream(reply)) return yield* asPollReplies(reply, patienceMs)
      // A poll's reply will do, and a Retry-After must be obeyed. Other failures may be only of streams.
      if (reply?.ok || reply?.headers.has('Retry-After')) yield reply
      return 'held'
    } finally {
      await release()
    }
  }

  const all = replies()
  return {
    next: async () => (await all.next()).value ?? 'over',
    close(): void {
      closing.abort()
      void all.return('over')
    },
  }
}
