import { fromNodeHeaders } from 'better-auth/node'
import type { Request } from 'express'

export function bearerToken(request: Request): string | undefined {
  return /^Bearer +(.+)/i.exec(request.headers.authorization ?? '')?.[1]
}

/** A token speaks alone. Better Auth would pass over a bad one, and use the cookie. */
export function headersOf(request: Request): Headers {
  const headers = fromNodeHeaders(request.headers)
  if (bearerToken(request)) headers.delete('cookie')
  return headers
}
