import type { Connection } from '../http/connection.ts'
import type { RequestOptions } from '../http/request.ts'
import { sleep } from '../http/retry.ts'
import { takeSlot } from './slots.ts'

/** When nothing changes, Electric answers a long poll after 20 s, and sends a stream a comment every 21. */
export const LIVE_SILENCE_MS: number = 25_000
const SHORT_POLL_MS: number = 1000

export type PollOptions = RequestOptions & { signal: AbortSignal }

/** Makes one request of a shape. A long poll that finds no slot free becomes a short one. */
export async function poll(
  { request }: Connection,
  url: URL,
  init: PollOptions,
): Promise<Response> {
  if (!url.searchParams.has('live')) return request(url.href, init)
  const release = await takeSlot(url.origin)
  if (release) return request(url.href, init, LIVE_SILENCE_MS).finally(release)

  await sleep(SHORT_POLL_MS, init.signal)
  url.searchParams.delete('live')
  const reply = await request(url.href, init)
  // Electric's client asked for a long poll, and insists on that kind of reply.
  reply.headers.set('electric-cursor', url.searchParams.get('cursor') || '0')
  return reply
}
