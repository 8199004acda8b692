import { pipeline } from 'node:stream/promises'
import type { Request, RequestHandler, Response } from 'express'
import type { TableShape } from './declare-table.ts'
import { ask, type Electric, shapeQuery } from './electric.ts'
import { sendError } from './errors.ts'
import { PUBLIC_POLL, PUBLIC_REPLY } from './join-polls.ts'
import { createSharedPoll, type Head } from './shared-polls.ts'

const PASSED_HEADERS: RegExp = /^(electric-.+|cache-control|content-type|etag|retry-after)$/

/** Serves one shape. Put it behind any middleware; `shapeOf` then reads what that has found. */
export function shapeRoute(
  electric: Electric,
  shapeOf: (request: Request) => TableShape | Promise<TableShape>,
): RequestHandler {
  const sharedPoll = createSharedPoll(electric)

  return async (request, response) => {
    const shape = await shapeOf(request)
    const query = shapeQuery(electric, shape, new URL(request.url, 'http://api').searchParams)

    try {
      if (isLongPoll(query)) {
        if (shape.public) response.emit(PUBLIC_POLL)
        const reply = await sharedPoll(query, (leave) => response.once('close', leave))
        if (!passHead(reply, response, shape)) return
        response.setHeader('Content-Length', reply.body.length).emit(PUBLIC_REPLY, reply.body)
        response.end(reply.body)
        return
      }

      const etag = request.get('If-None-Match')
      const question = ask(electric, `shape?${query}`, etag ? { 'If-None-Match': etag } : {})
      response.once('close', question.cancel)
      const reply = await question.reply
      if (passHead(reply, response, shape)) await pipeline(reply, response)
      else reply.resume()
    } catch {
      // The error is dropped because it can quote the URL, secret and all.
      if (response.headersSent) response.destroy()
      else sendError(response, 503, 'unavailable', 'The sync service is unavailable. Try again.')
    }
  }
}

function isLongPoll(params: URLSearchParams): boolean {
  const isStream = params.has('live_sse') || params.has('experimental_live_sse')
  return params.get('live') === 'true' && !isStream
}

/** Returns whether the reply's body should follow. */
function passHead(reply: Head, response: Response, shape: TableShape): boolean {
  if (reply.statusCode === 401) {
    // Passed on, this would tell the client that its own credentials are wrong.
    sendError(response, 503, 'unavailable', "The sync service refused the server's secret.")
    return false
  }
  response.status(reply.statusCode ?? 502)
  for (const [name, value] of Object.entries(reply.headers)) {
    if (typeof value !== 'string' || !PASSED_HEADERS.test(name)) continue
    const keepPrivate = name === 'cache-control' && !shape.public
    response.setHeader(name, keepPrivate ? value.replace('public', 'private') : value)
  }
  return true
}
