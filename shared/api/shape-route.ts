import { pipeline } from 'node:stream/promises'
import { isDeepStrictEqual } from 'node:util'
import { logFault } from '@write-patterns/writer'
import type { Request, RequestHandler, Response } from 'express'
import type { TableShape } from './declare-table.ts'
import { ask, type Electric, shapeQuery, withoutSecret } from './electric.ts'
import { sendError } from './errors.ts'
import { PUBLIC_POLL, PUBLIC_REPLY } from './join-polls.ts'
import { isEventStream, passEvents } from './shape-events.ts'
import { passHead } from './shape-headers.ts'
import { createSharedPoll, type Head, type Reply, readWhole } from './shared-polls.ts'

const STALL_MS: number = 30_000

/**
 * Serves one shape. Put it behind any middleware; `shapeOf` then reads what that has found.
 * Unless the shape is public, `shapeOf` is asked again before a request is given changes,
 * and every few seconds while a stream is open. Middleware runs only once, so to notice a sign-out,
 * `shapeOf` must look the session up itself.
 */
export function shapeRoute(
  electric: Electric,
  shapeOf: (request: Request) => TableShape | Promise<TableShape>,
): RequestHandler {
  const sharedPoll = createSharedPoll(electric)

  function log({ table }: TableShape, what: string, cause: string): void {
    const topic = `The sync service ${what} for ${table}`
    logFault(`${topic}: ${withoutSecret(electric, cause)}`, topic)
  }

  function passFailure(reply: Reply, response: Response, shape: TableShape): void {
    const body = reply.body.toString()
    log(shape, `answered ${reply.statusCode}`, body)
    if (reply.statusCode === 401) {
      // Passed on, this would tell the client that its own credentials are wrong.
      sendError(response, 503, 'unavailable', "The sync service refused the server's secret.")
      return
    }
    passHead(reply, response, shape)
    response.end(withoutSecret(electric, body))
  }

  /** Gives the caller's new shape, and no answer, if theirs changed while the request waited. */
  async function serve(
    request: Request,
    response: Response,
    shape: TableShape,
  ): Promise<TableShape | undefined> {
    const query = shapeQuery(electric, shape, new URL(request.url, 'http://api').searchParams)

    // A request waits, and its session may end meanwhile.
    let refusal: unknown
    async function askAgain(): Promise<TableShape> {
      try {
        return await shapeOf(request)
      } catch (error) {
        refusal = error
        throw error
      }
    }
    async function changedShape({ statusCode }: Head): Promise<TableShape | undefined> {
      if (shape.public) return undefined
      const now = await askAgain()
      // Any other reply holds no rows.
      return statusCode === 200 && !isDeepStrictEqual(now, shape) ? now : undefined
    }
    const isStillAllowed = (): Promise<boolean> =>
      askAgain().then(
        (now) => isDeepStrictEqual(now, shape),
        () => false,
      )

    try {
      if (isLongPoll(query)) {
        if (shape.public) response.emit(PUBLIC_POLL)
        const reply = await sharedPoll(query, (leave) => response.once('close', leave))
        if (isFailure(reply)) return void passFailure(reply, response, shape)
        const changed = await changedShape(reply)
        if (changed) return changed
        passHead(reply, response, shape)
        response.setHeader('Content-Length', reply.body.length).emit(PUBLIC_REPLY, reply.body)
        response.end(reply.body)
        return
      }

      const etag = shape.public && request.get('If-None-Match')
      const question = ask(electric, `shape?${query}`, etag ? { 'If-None-Match': etag } : {})
      response.once('close', question.cancel)
      const reply = await question.reply
      if (isFailure(reply)) return void passFailure(await readWhole(reply), response, shape)
      if (isEventStream(reply)) {
        passHead(reply, response, shape)
        const stream = { electric, query, reply }
        return void (await passEvents(stream, response, shape.public ? undefined : isStillAllowed))
      }
      // A request for the first rows would get them under any shape, and so be asked for ever.
      const isInLog = !['-1', 'now'].includes(query.get('offset') ?? '')
      const changed = isInLog && (await changedShape(reply))
      if (changed) {
        question.cancel()
        return changed
      }
      passHead(reply, response, shape)
      await pipeline(reply, response)
    } catch (error) {
      if (response.headersSent || response.destroyed) return void response.destroy()
      if (error === refusal) throw error
      log(shape, 'gave no answer', (error as NodeJS.ErrnoException).code ?? String(error))
      sendError(response, 503, 'unavailable', 'The sync service is unavailable. Try again.')
    }
    return undefined
  }

  return async (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.set('Allow', 'GET, HEAD')
      return sendError(response, 405, 'no_route', 'Ask for a shape, or a subset of it, with GET.')
    }
    // A reader who has stopped reading would hold a reply, and a connection to Electric, for ever.
    response.setTimeout(STALL_MS, () => response.writableLength > 0 && response.destroy())
    // Asked for a new shape at the old one's position, Electric tells the client to start over.
    let shape: TableShape | undefined = await shapeOf(request)
    while (shape) shape = await serve(request, response, shape)
  }
}

function isLongPoll(query: URLSearchParams): boolean {
  const isOn = (flag: string): boolean => query.has(flag) && query.get(flag) !== 'false'
  return isOn('live') && !isOn('live_sse') && !isOn('experimental_live_sse')
}

/** A 409 is part of the protocol: it tells a client to start again. */
function isFailure({ statusCode = 502 }: Head): boolean {
  return statusCode >= 400 && statusCode !== 409
}
