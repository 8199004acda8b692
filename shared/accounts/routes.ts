import { type ErrorRequestHandler, json, type RequestHandler, Router } from 'express'
import * as z from 'zod'
import type { Auth } from './auth.ts'
import { headersOf } from './headers.ts'
import type { Limits } from './limits.ts'
import { withNotice } from './notice.ts'
import { refuse } from './refuse.ts'
import { originOf, relativeTo, type Site } from './site.ts'

const UNAVAILABLE: string = 'Accounts are unavailable. Try again.'

const refusalSchema = z.object({ code: z.string(), message: z.string() })
const unreadableSchema = z.object({ status: z.number().min(400).max(499) })

/** Hands requests to Better Auth, which is given only a checked origin and the body that was counted. */
export function authRoutes(auth: Auth, site: Site, limits: Limits): Router {
  const forward: RequestHandler = async (request, response) => {
    const { pathname, search } = new URL(request.originalUrl, 'http://api')
    const isPost = request.method === 'POST'
    // A link checker's HEAD must not use a link up.
    if (!isPost && request.method !== 'GET')
      return refuse(response, 405, 'no_route', 'Use GET or POST.')

    const headers = headersOf(request)
    headers.set('Content-Type', 'application/json')
    // Node's `fetch` sends only this one, and would be taken for a browser that hides its origin.
    if (!headers.has('Sec-Fetch-Site')) headers.delete('Sec-Fetch-Mode')
    const asked = new Request(`${originOf(request, site)}${pathname}${search}`, {
      method: request.method,
      headers,
      body: isPost ? JSON.stringify(request.body ?? {}) : null,
    })
    const ask = (): Promise<Response> => auth.handler(asked)
    const reply = await (isPost ? limits.run(pathname, request.body, ask) : ask())

    // Better Auth reports success even when it could not delete the session.
    const isSignOut = reply.ok && pathname.endsWith('/sign-out')
    if (isSignOut && (await auth.api.getSession({ headers })))
      return refuse(response, 503, 'unavailable', UNAVAILABLE)

    // Better Auth clears an ended session's cookie. Arriving late, that would clear a newer one.
    if (!isPost && reply.headers.getSetCookie().every((cookie) => /Max-Age=0\b/.test(cookie)))
      reply.headers.delete('Set-Cookie')

    response.setHeaders(reply.headers).set('Cache-Control', 'no-store')
    const location = withNotice(reply.headers)
    if (location) response.set('Location', relativeTo(new URL(site.url).origin, location))
    if (reply.status < 400) return void response.status(reply.status).end(await reply.text())

    const refusal = refusalSchema.safeParse(await reply.json().catch(() => undefined)).data
    if (refusal && reply.status !== 500)
      refuse(response, reply.status, refusal.code, refusal.message)
    else if (reply.status >= 500) refuse(response, 503, 'unavailable', UNAVAILABLE)
    else if (reply.status === 404) refuse(response, 404, 'no_route', 'There is no such route.')
    else refuse(response, reply.status, 'refused', 'The request was refused.')
  }

  const handleErrors: ErrorRequestHandler = (error, _request, response, _next) => {
    const status = unreadableSchema.safeParse(error).data?.status
    if (status)
      return refuse(response, status, 'malformed', 'The body must be JSON, of at most 16 KiB.')
    console.error(error)
    refuse(response, 503, 'unavailable', UNAVAILABLE)
  }

  return Router().use(json({ limit: '16kb' }), limits.byNetwork, forward, handleErrors)
}
