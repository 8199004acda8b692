import type { Connection } from '../http/connection.ts'
import type { RequestOptions } from '../http/request.ts'
import { sleep } from '../http/retry.ts'
import { takeSlot } from './slots.ts'

/** When nothing changes, Electric answers a long poll after 20 s, and sends a stream a comment every 21. */
export const LIVE_SILENCE_MS: number = 25_000
export const SHORT_POLL_MS: number = 1000

export type PollOptions = RequestOptions & { signal: AbortSignal }

/** Makes one request of a shape. A long poll that finds no slot free becomes a short one. */
export async function poll(connection: Connection, url: URL, init: PollOptions): Promise<Response> {
  const { request } = connection
  if (!url.searchParams.has('live')) return request(url.href, init)
  const release = await takeSlot(url.origin)
  if (release) return request(url.href, init, LIVE_SILENCE_MS).finally(release)

  await sleep(SHORT_POLL_MS, init.signal)
  return askNow(connection, url, init)
}

/** Answers a live request with what the log holds now. It takes `live` out of `url`. */
export async function askNow(
  { request }: Connection,
  url: URL,
  init: PollOptions,
): Promise<Response> {
  url.searchParams.delete('live')
  const reply = await request(url.href, init)
  // Electric's client asked for a long poll, and insists on that kind of reply.
  reply.headers.set('electric-cursor', url.searchParams.get('cursor') || '0')
  return reply
}
