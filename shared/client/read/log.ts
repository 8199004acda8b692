import { mapValues } from '@write-patterns/model'
import type { Alarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import { isEventStream, type RequestOptions } from '../http/request.ts'
import { eitherSignal, sleep } from '../state/waiting.ts'
import { isUpToDate } from './batch.ts'
import { type Events, LIVE_SILENCE_MS, readEvents } from './events.ts'
import { type Position, type Reply, replyIn } from './reply.ts'
import { takeSlot } from './slots.ts'

/** If a stream is later than this and a round trip, something on the way is holding it back. */
const PATIENCE_MS: number = 2000
const SHORT_POLL_MS: number = 1000

type Source = { connection: Connection; url: string; alarm: Alarm; signal: AbortSignal }

/** A shape's log, until a request fails: by plain requests while it is behind, and then live. */
export async function* readLog(source: Source, from: Position): AsyncGenerator<Reply> {
  const { connection, url, alarm, signal } = source
  let last: Reply = { ...from, messages: [] }
  let patienceMs = PATIENCE_MS
  let [pollUntil, minutes, reopenAt] = [0, 1, 0]

  function ask(more: object, init: RequestOptions, silenceMs?: number): Promise<Response> {
    const { handle, offset = '-1', isRecovering } = last
    // A cache may still have the first rows of the shape that was lost.
    const fresh = isRecovering && !handle && { 'cache-buster': Math.random() }
    return connection.request(
      withQuery(url, { handle, offset, ...more, ...fresh }),
      init,
      silenceMs,
    )
  }

  async function catchUp(): Promise<Reply> {
    const start = performance.now()
    function onReply(): void {
      patienceMs = PATIENCE_MS + performance.now() - start
      alarm.heard()
    }
    alarm.started()
    return replyIn(await ask({}, { signal, onReply }), last, false)
  }

  async function* stream(live: object): Events {
    const closing = new AbortController()
    const headers = { Accept: 'text/event-stream' }
    const init = { signal: eitherSignal(signal, closing.signal), headers, mayStream: true }
    try {
      const reply = await ask({ ...live, live_sse: 'true' }, init, patienceMs).catch(() => {})
      if (reply && isEventStream(reply)) return yield* readEvents(reply, last, patienceMs)
      // A poll's reply will do, and a Retry-After must be obeyed. Other failures may be only of streams.
      if (reply?.ok || reply?.headers.has('Retry-After')) yield await replyIn(reply, last, true)
      return 'held'
    } finally {
      closing.abort()
    }
  }

  /** By events, or by long polls for some `minutes` after those have been held back. */
  async function* listen(): AsyncGenerator<Reply> {
    while (true) {
      const [live, { offset }] = [{ live: 'true', cursor: last.cursor }, last]
      if (connection.options.transport === 'polls' || performance.now() < pollUntil) {
        yield await replyIn(await ask(live, { signal }, LIVE_SILENCE_MS), last, true)
        continue
      }
      const ending = yield* stream(live)
      if (ending === 'held') pollUntil = performance.now() + minutes * 60_000
      minutes = ending === 'held' ? Math.min(minutes * 2, 16) : 1
      if (ending !== 'over') continue
      // An end can hide a lost position, so a plain request follows. Empty streams must raise no storm.
      if (last.offset === offset) await sleep(reopenAt - performance.now())
      reopenAt = performance.now() + SHORT_POLL_MS
      return
    }
  }

  while (true) {
    if (!last.handle) pollUntil = 0
    last = await catchUp()
    yield last
    if (!isWhole(last)) continue
    const release = await takeSlot(new URL(url).origin)
    if (!release) {
      await sleep(SHORT_POLL_MS)
      continue
    }
    try {
      for await (last of listen()) {
        yield last
        if (!isWhole(last)) break
      }
    } finally {
      await release()
    }
  }
}

export const withQuery = (url: string, query: object): string =>
  `${url}${url.includes('?') ? '&' : '?'}${new URLSearchParams(mapValues<string>(query))}`

// While it writes a large transaction, Electric can send a part, and "up to date". A whole one can
// lack `last` too. Asked what follows, it says "nothing" only if the transaction is whole.
export function isWhole({ messages }: Reply): boolean {
  const change = messages.findLast(({ headers }) => headers.operation)?.headers
  return isUpToDate(messages.at(-1)) && !(change?.lsn && !change.last)
}
