/** The connection failed, or stayed silent for too long. */
export class NoReply extends Error {
  readonly timedOut: boolean

  constructor(cause: unknown, timedOut: boolean) {
    super('No reply came', { cause })
    this.timedOut = timedOut
    if (timedOut) this.name = 'TimeoutError'
  }
}

export interface RequestOptions extends RequestInit {
  /** Called as a reply begins to arrive. */
  onReply?(): void
  /** A stream of events is then given as it begins, and stays open until `signal` aborts. */
  mayStream?: boolean
}

export function isEventStream({ ok, headers }: Response): boolean {
  return ok && !!headers.get('Content-Type')?.startsWith('text/event-stream')
}

/** Fails after `silenceMs` without a byte of reply, so a slow download is not cut off. */
export async function request(
  url: string,
  { onReply, mayStream, ...init }: RequestOptions,
  silenceMs = 15_000,
): Promise<Response> {
  const ending = new AbortController()
  const { signal } = ending
  const end = (): void => ending.abort()
  init.signal?.throwIfAborted()
  init.signal?.addEventListener('abort', end)
  let timer = setTimeout(end, silenceMs)

  try {
    // A cache could replay an old "up to date", and Chrome queues equal cacheable requests.
    const response = await fetch(url, { ...init, signal, cache: 'no-store' })
    onReply?.()
    if (mayStream && isEventStream(response)) return response
    const watch = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, output): void {
        clearTimeout(timer)
        timer = setTimeout(end, silenceMs)
        output.enqueue(chunk)
      },
    })
    const body = await new Response(response.body?.pipeThrough(watch)).arrayBuffer()
    return new Response(body.byteLength > 0 ? body : null, response)
  } catch (error) {
    throw new NoReply(error, signal.aborted && !init.signal?.aborted)
  } finally {
    clearTimeout(timer)
    if (!mayStream) init.signal?.removeEventListener('abort', end)
  }
}
