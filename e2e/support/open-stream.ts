import { onTestFinished } from 'vitest'

/** Asks for a shape's events. `text` grows as they come. */
export async function openStream(url: string, headers = {}) {
  const closing = new AbortController()
  const close = () => closing.abort()
  onTestFinished(close)
  const reply = await fetch(`${url}&live=true&live_sse=true`, { headers, signal: closing.signal })
  const stream = { headers: Object.fromEntries(reply.headers), text: '', close, ended: undefined }

  async function read() {
    for await (const text of reply.body.pipeThrough(new TextDecoderStream())) stream.text += text
  }
  stream.ended = read()
  stream.ended.catch(() => {})
  return stream
}
