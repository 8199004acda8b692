import type { IncomingMessage } from 'node:http'
import { pipeline } from 'node:stream/promises'
import type { Response } from 'express'
import { ask, type Electric } from './electric.ts'
import type { Head } from './shared-polls.ts'

const RECHECK_MS: number = 5000

interface Stream {
  electric: Electric
  query: URLSearchParams
  reply: IncomingMessage
}

export function isEventStream({ statusCode, headers }: Head): boolean {
  return statusCode === 200 && !!headers['content-type']?.startsWith('text/event-stream')
}

/** Passes on server-sent events as they come, for as long as `isAllowed` agrees. */
export async function passEvents(
  stream: Stream,
  response: Response,
  isAllowed?: () => Promise<boolean>,
): Promise<void> {
  // Gzip, here or in a proxy, and nginx would each wait for more before they passed anything on.
  response.set('Cache-Control', `${response.get('Cache-Control')}, no-transform`)
  response.set('X-Accel-Buffering', 'no')
  response.removeHeader('ETag')
  if (response.req.method === 'HEAD') return void response.end()
  // By this, a client can tell at once whether something on the way does so regardless.
  response.write(': open\n\n')

  const ending = new AbortController()
  response.once('close', () => ending.abort())
  async function endIfRefused(): Promise<void> {
    if (isAllowed && !(await isAllowed())) ending.abort()
  }

  async function* whileAllowed(): AsyncIterable<Buffer> {
    try {
      for await (const chunk of pastBacklog(stream, ending.signal)) {
        await endIfRefused()
        if (ending.signal.aborted) return
        yield chunk
      }
    } catch (error) {
      if (!ending.signal.aborted) throw error
    }
  }

  // A quiet stream must end with its session too.
  const timer = isAllowed && setInterval(endIfRefused, RECHECK_MS)
  await pipeline(whileAllowed(), response).finally(() => clearInterval(timer))
}

/**
 * Electric sends a reader who is behind what they have missed, and then ends the reply. In a busy
 * shape a distant reader is always behind. The API is near, so it asks for the rest on their behalf.
 */
async function* pastBacklog(
  { electric, query, reply }: Stream,
  until: AbortSignal,
): AsyncIterable<Buffer> {
  until.onabort = () => reply.destroy()
  while (isEventStream(reply)) {
    // If a chunk's edge hides the word, the reply just ends here, and the reader asks for the rest.
    let hasRows = false
    for await (const chunk of reply) {
      hasRows ||= chunk.includes('"operation"')
      yield chunk
    }
    // While it writes a large transaction, Electric can send no rows, yet name an offset past them.
    const reached = String(reply.headers['electric-offset'])
    if (!hasRows || !isPast(reached, query.get('offset')) || until.aborted) return

    query.set('offset', reached)
    const question = ask(electric, `shape?${query}`)
    until.onabort = question.cancel
    reply = await question.reply
  }
  reply.resume()
}

/** A backlog's reply names the change at which it ends. A stream that stays open names no later one. */
function isPast(offset: string, asked: string | null): boolean {
  return /^[1-9]\d*_/.test(offset) && offset.localeCompare(asked ?? '', 'en', { numeric: true }) > 0
}
