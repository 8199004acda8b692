/** Fails after `silenceMs` without a byte of reply, so a slow download is not cut off. */
export async function request(
  url: string,
  init: RequestInit,
  silenceMs = 15_000,
): Promise<Response> {
  const silence = new AbortController()
  const signal = AbortSignal.any([silence.signal, init.signal ?? silence.signal])
  const giveUp = (): void => silence.abort(new DOMException('No reply', 'TimeoutError'))
  let timer = setTimeout(giveUp, silenceMs)

  try {
    // A cache could replay an old "up to date", and Chrome queues equal cacheable requests.
    const response = await fetch(url, { ...init, signal, cache: 'no-store' })
    const watch = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, output): void {
        clearTimeout(timer)
        timer = setTimeout(giveUp, silenceMs)
        output.enqueue(chunk)
      },
    })
    const body = await new Response(response.body?.pipeThrough(watch)).arrayBuffer()
    return new Response(body.byteLength > 0 ? body : null, response)
  } finally {
    clearTimeout(timer)
  }
}
