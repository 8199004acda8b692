import type { Connection } from './connection.ts'
import { asPollReplies, textOf } from './events.ts'
import { type PollOptions, poll } from './poll.ts'
import { isEventStream } from './request.ts'
import { isOutage } from './retry.ts'
import { takeSlot } from './slots.ts'

/** The API begins a stream with a comment. If that is this late, something is holding it back. */
const PATIENCE_MS: number = 2000

export type Transport = (url: URL, init: PollOptions) => Promise<Response>

/**
 * Answers one reader's requests for a shape, until `ended`. Live ones are answered from an open
 * stream of events where that works. Whenever a stream ends, a long poll follows, and finds out why.
 */
export function createTransport(connection: Connection, ended: AbortSignal): Transport {
  let triesLeft = connection.transport?.() === 'polls' ? 0 : 1
  let roundTripMs = 0
  let stream: { replies: AsyncGenerator<Response, void>; closing: AbortController } | undefined

  /** Where streams have worked, one that fails may be only a hiccup. */
  function noteWorking(): void {
    triesLeft = 2
  }

  async function* streamFrom(url: URL, signal: AbortSignal): AsyncGenerator<Response, void> {
    const release = await takeSlot(url.origin)
    if (!release) return
    triesLeft--
    try {
      const patience = PATIENCE_MS + roundTripMs
      const init = { signal, headers: { Accept: 'text/event-stream' }, mayStream: true }
      const reply = await connection.request(`${url}&live_sse=true`, init, patience).catch(() => {})
      if (!reply) return
      if (isEventStream(reply)) yield* asPollReplies(reply, textOf(reply, patience, noteWorking))
      // Any other refusal may be only of streams. After an outage, a poll would ignore Retry-After.
      else if (reply.ok || isOutage(reply.status)) yield reply
    } finally {
      await release()
    }
  }

  async function close(): Promise<void> {
    const { replies, closing } = stream ?? {}
    stream = undefined
    closing?.abort()
    await replies?.return()
  }
  ended.addEventListener('abort', close)

  async function nextFromStream(url: URL, signal: AbortSignal): Promise<Response | undefined> {
    const closing = new AbortController()
    stream ??= { replies: streamFrom(url, closing.signal), closing }
    signal.addEventListener('abort', close)
    const { value } = await stream.replies.next()
    signal.removeEventListener('abort', close)
    return value ?? undefined
  }

  return async (url, init) => {
    const isLive = url.searchParams.has('live')
    const mayStream = isLive && triesLeft > 0 && !ended.aborted
    const streamed = mayStream && (await nextFromStream(url, init.signal))
    if (streamed) return streamed

    await close()
    const start = performance.now()
    const reply = await poll(connection, url, init)
    if (!isLive) roundTripMs = performance.now() - start
    return reply
  }
}
