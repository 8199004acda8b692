import type { IncomingMessage } from 'node:http'
import { pipeline } from 'node:stream/promises'
import type { Response } from 'express'
import * as z from 'zod'
import { ask, type Electric } from './electric.ts'
import type { Head } from './shared-polls.ts'

const RECHECK_MS: number = 5000
const QUIET_MS: number = 1000
/** As long as one of Electric's streams lasts. The reader must then pass the app's middleware again. */
const RENEWING_MS: number = 60_000
const TAIL_BYTES: number = 16 * 1024

const lastTwoSchema = z.tuple([
  z.object({ headers: z.object({ lsn: z.string(), op_position: z.number() }) }),
  z.object({ headers: z.object({ control: z.literal('up-to-date') }) }),
])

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
  // Without this, a client renews a quiet stream itself, which costs it a new connection.
  response.set('X-Stream-Renews', 'true')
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
      for await (const chunk of renewed(stream, ending.signal)) {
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
 * Joins Electric's streams into one. Electric ends a stream once a reader has what they had missed,
 * and in a busy shape a distant reader has always missed something. And a stream stops, in silence,
 * at the end of a chunk of the log. Any row may be that end, so one that is quiet after rows is renewed.
 */
async function* renewed(
  { electric, query, reply }: Stream,
  until: AbortSignal,
): AsyncIterable<Buffer> {
  const endsAt = performance.now() + RENEWING_MS
  until.onabort = () => reply.destroy()
  while (isEventStream(reply)) {
    let [tail, hasRows, isQuiet] = ['', false, false]
    let timer: NodeJS.Timeout | undefined
    function giveUp(): void {
      isQuiet = true
      reply.destroy()
    }
    try {
      for await (const chunk of reply) {
        clearTimeout(timer)
        tail = tail.slice(-TAIL_BYTES) + chunk.toString('latin1')
        hasRows ||= tail.includes('"operation"')
        yield chunk
        if (hasRows) timer = setTimeout(giveUp, QUIET_MS)
      }
    } catch (error) {
      if (!isQuiet) throw error
    } finally {
      clearTimeout(timer)
    }
    // While it writes a large transaction, Electric can send no rows, yet name an offset past them.
    const reached = isQuiet ? offsetAfter(tail) : String(reply.headers['electric-offset'])
    if (!hasRows || !isPast(reached, query.get('offset'))) return
    if (until.aborted || performance.now() > endsAt) return

    query.set('offset', reached)
    const question = ask(electric, `shape?${query}`)
    until.onabort = question.cancel
    reply = await question.reply
  }
  reply.resume()
}

/** Empty unless the text ends with a change and "up to date". The reader then asks for the rest. */
function offsetAfter(tail: string): string {
  const lines = tail.split('\n').filter((line) => line.startsWith('data:'))
  try {
    const [{ headers }] = lastTwoSchema.parse(
      lines.slice(-2).map((line) => JSON.parse(line.slice(5))),
    )
    return `${headers.lsn}_${headers.op_position}`
  } catch {
    return ''
  }
}

/** A backlog's reply names the change at which it ends. A stream that stays open names no later one. */
function isPast(offset: string, asked: string | null): boolean {
  return /^[1-9]\d*_/.test(offset) && offset.localeCompare(asked ?? '', 'en', { numeric: true }) > 0
}
