import type { Json } from '@write-patterns/model'

/** The connection failed, or stayed silent for too long. */
export class NoReply extends Error {
  constructor(cause?: unknown, timedOut = false) {
    super('No reply came', { cause })
    if (timedOut) this.name = 'TimeoutError'
  }
}

/** A reply that settles nothing. Its message is for a person. */
export class Unsettled extends Error {
  readonly status: number
  readonly retryAfterMs: number

  constructor({ status, headers }: Response, body?: Json, reason?: string) {
    // Electric says what is wrong with each parameter under `errors`.
    const said = [messageIn(body), ...Object.values(body?.errors ?? {}).flat()].filter(isText)
    const quote = `The server answers ${status}: ${said.join(': ').slice(0, 300)}`
    const guess = `Something other than the API, such as a proxy, answers ${status}.`
    super(reason ?? (said.length > 0 ? quote : guess))
    this.status = status
    // A date is measured against the server's clock, since the device's can be anything.
    const [after, now] = [headers.get('Retry-After') ?? '0', headers.get('Date') ?? '']
    const wait = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.parse(now)
    this.retryAfterMs = Math.min(wait || 0, 3_600_000)
  }
}

const isText = (value: unknown): boolean => !!value && typeof value === 'string'
export const messageIn = (body: Json): string | undefined =>
  [body?.error?.message, body?.error, body?.message, body?.detail].find(isText)

/** The status would have been the same for any other request. */
export const isOutage = (status = 0): boolean => [401, 429, 502, 503, 504].includes(status)

export const isEventStream = ({ ok, headers }: Response): boolean =>
  ok && !!headers.get('Content-Type')?.startsWith('text/event-stream')

export interface RequestOptions extends RequestInit {
  /** Called as a reply begins to arrive. */
  onReply?(): void
  /** A stream of events is then given as it begins, and stays open until `signal` aborts. */
  mayStream?: boolean
}

export const SILENCE_MS: number = 15_000

/** Fails after `silenceMs` without a byte of reply, so a slow download is not cut off. */
export async function request(
  url: string,
  { onReply, mayStream, ...init }: RequestOptions,
  silenceMs = SILENCE_MS,
): Promise<Response> {
  const ending = new AbortController()
  const end = (): void => ending.abort()
  init.signal?.throwIfAborted()
  init.signal?.addEventListener('abort', end)
  let timer = setTimeout(end, silenceMs)

  function transform(chunk: Uint8Array, output: TransformStreamDefaultController): void {
    clearTimeout(timer)
    timer = setTimeout(end, silenceMs)
    output.enqueue(chunk)
  }
  try {
    // A cache could replay an old "up to date", and Chrome queues equal cacheable requests.
    const response = await fetch(url, { ...init, signal: ending.signal, cache: 'no-store' })
    onReply?.()
    if (mayStream && isEventStream(response)) return response
    const watched = response.body?.pipeThrough(new TransformStream({ transform }))
    const body = await new Response(watched).arrayBuffer()
    return new Response(body.byteLength > 0 ? body : null, response)
  } catch (error) {
    throw new NoReply(error, ending.signal.aborted && !init.signal?.aborted)
  } finally {
    clearTimeout(timer)
    if (!mayStream) init.signal?.removeEventListener('abort', end)
  }
}

export function asJson(body: unknown, more?: Record<string, string>): RequestInit {
  const headers = body === undefined ? more : { 'Content-Type': 'application/json', ...more }
  return { method: 'POST', headers, body: JSON.stringify(body) }
}
