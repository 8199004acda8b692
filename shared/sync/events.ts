import type { ServerResponse } from 'node:http'
import { eventsOf } from './body.ts'
import type { SyncSettings } from './settings.ts'
import type { Shape } from './shape.ts'

/**
 * Events for what follows `from`, until the time is up, or the shape or the reader has gone.
 * As in Electric, they stop without a word at the end of the chunk in which they began.
 */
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
    const chunk = shape.log.read(offset, from)
    if (chunk && !chunk.isEmpty) {
      offset = chunk.offset
      yield* eventsOf(chunk)
    } else if (performance.now() >= quietUntil) {
      yield ': keep-alive\n\n'
    } else {
      await shape.nextChange(Math.min(quietUntil, closesAt) - performance.now(), client)
      continue
    }
    quietUntil = performance.now() + SYNC_SSE_KEEP_ALIVE
  }
}

/** Electric opens a stream even from an offset beyond the log, and later ends it with no error. */
export async function* awaitLog(
  shape: Shape,
  from: string,
  settings: SyncSettings,
  client: ServerResponse,
): AsyncIterable<string> {
  await shape.nextChange(settings.ELECTRIC_LONG_POLL_TIMEOUT / 2, client)
  if (!shape.dropped && shape.log.read(from)) yield* followLog(shape, from, settings, client)
}
