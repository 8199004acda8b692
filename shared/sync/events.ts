import type { ServerResponse } from 'node:http'
import type { Chunk } from './log.ts'
import { upToDate } from './messages.ts'
import type { SyncSettings } from './settings.ts'
import type { Shape } from './shape.ts'

/** A chunk of the log as server-sent events, one for each message. */
export function eventsOf({ messages, end }: Chunk): string {
  const all = end === undefined ? messages : [...messages, upToDate(end)]
  return all.map((json) => `data: ${json}\n\n`).join('')
}

/** Events for all that follows `from`, until the time is up, or the shape or the reader has gone. */
export async function* followLog(
  shape: Shape,
  from: string,
  { SYNC_SSE_KEEP_ALIVE, SYNC_SSE_TIMEOUT }: SyncSettings,
  client: ServerResponse,
): AsyncIterable<string> {
  const closesAt = performance.now() + SYNC_SSE_TIMEOUT
  let quietUntil = performance.now() + SYNC_SSE_KEEP_ALIVE
  let offset = from

  while (!shape.dropped && !client.destroyed && performance.now() < closesAt) {
    const chunk = shape.log.read(offset)
    if (chunk?.messages.length) {
      offset = chunk.offset
      yield eventsOf(chunk)
    } else if (performance.now() >= quietUntil) {
      yield ': keep-alive\n\n'
    } else {
      await shape.nextChange(Math.min(quietUntil, closesAt) - performance.now(), client)
      continue
    }
    quietUntil = performance.now() + SYNC_SSE_KEEP_ALIVE
  }
}
