import type { Response } from 'express'
import type { TableShape } from './declare-table.ts'
import type { Head } from './shared-polls.ts'

const PASSED_HEADERS: RegExp = /^(electric-.+|content-type|retry-after)$/
const CACHE_HEADERS: RegExp = /^(cache-control|etag)$/
const LOG_TYPE: RegExp = /^(application\/json|text\/event-stream)/

/** Passes on the status and headers. A cache may keep only Electric's own reply, for a public shape. */
export function passHead(reply: Head, response: Response, shape: TableShape): void {
  const mayBeKept = shape.public && isElectrics(reply)
  response.status(reply.statusCode ?? 502)
  // `private` alone would let a browser keep the rows for whoever signs in next.
  response.setHeader('Cache-Control', shape.public ? 'no-store' : 'private, no-store')
  if (!shape.public) response.vary('Cookie').vary('Authorization')

  for (const [name, value] of Object.entries(reply.headers)) {
    const isPassed = PASSED_HEADERS.test(name) || (mayBeKept && CACHE_HEADERS.test(name))
    if (isPassed && typeof value === 'string') response.setHeader(name, value)
  }
}

/** As opposed to a page from something in between, or a reply that has lost its place in the log. */
function isElectrics({ statusCode, headers }: Head): boolean {
  if (statusCode === 304) return true
  if (!headers['electric-handle'] || !LOG_TYPE.test(headers['content-type'] ?? '')) return false
  return statusCode === 409 || (statusCode === 200 && Boolean(headers['electric-offset']))
}
