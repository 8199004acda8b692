import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { Request, RequestHandler, Response } from 'express'
import type { TableShape } from './declare-table.ts'
import { type Electric, shapeUrl } from './electric.ts'
import { sendError } from './errors.ts'
import { createSharedPoll, type Reply } from './shared-polls.ts'

const PASSED_HEADERS: RegExp = /^(electric-.+|cache-control|content-type|etag|retry-after)$/

/** Serves one shape. Put it behind any middleware; `shapeOf` then reads what that has found. */
export function shapeRoute(
  electric: Electric,
  shapeOf: (request: Request) => TableShape | Promise<TableShape>,
): RequestHandler {
  const sharedPoll = createSharedPoll()

  return async (request, response) => {
    const shape = await shapeOf(request)
    const url = shapeUrl(electric, shape, new URL(request.url, 'http://api').searchParams)

    try {
      if (isLongPoll(url.searchParams)) {
        const reply = await sharedPoll(url, (leave) => response.once('close', leave))
        if (!passHead(reply, response, shape)) return
        response.setHeader('Content-Length', reply.body.length).end(reply.body)
        return
      }

      const left = new AbortController()
      response.once('close', () => left.abort())
      const etag = request.get('If-None-Match')
      const headers = etag ? { 'If-None-Match': etag } : undefined
      const reply = await fetch(url, { headers, signal: left.signal })
      if (!passHead(reply, response, shape)) return
      await pipeline(Readable.from(reply.body ?? []), response)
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
function passHead(reply: Omit<Reply, 'body'>, response: Response, shape: TableShape): boolean {
  if (reply.status === 401) {
    // Passed on, this would tell the client that its own credentials are wrong.
    sendError(response, 503, 'unavailable', "The sync service refused the server's secret.")
    return false
  }
  response.status(reply.status)
  for (const [name, value] of reply.headers) {
    if (!PASSED_HEADERS.test(name)) continue
    const keepPrivate = name === 'cache-control' && !shape.public
    response.setHeader(name, keepPrivate ? value.replace('public', 'private') : value)
  }
  return true
}
