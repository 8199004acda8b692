import { isIP } from 'node:net'
import cors from 'cors'
import type { RequestHandler } from 'express'
import { rateLimit } from 'express-rate-limit'
import helmet from 'helmet'
import { sendError } from './errors.ts'

/**
 * A page on another site can point its own name at 127.0.0.1 and then call this server as its own
 * origin. Its requests still carry that name.
 */
export function onlyLocalHosts(alsoAllowed: string[] = []): RequestHandler {
  return (request, response, next) => {
    const name = (request.headers.host ?? '').replace(/:\d+$|[[\]]/g, '').toLowerCase()
    if (isIP(name) || /(^|\.)localhost$/.test(name) || alsoAllowed.includes(name)) return next()
    sendError(response, 403, 'unknown_host', 'This server does not answer to that host name.')
  }
}

export interface GuardOptions {
  /** Origins whose pages may call the API. Default: none but its own. */
  corsOrigins?: string[]
  /** Requests a minute from one address. Those that wait for a shape's changes are not counted. */
  rateLimit?: number
}

export function apiGuards({
  corsOrigins = [],
  rateLimit: limit = 30_000,
}: GuardOptions): RequestHandler[] {
  const exposedHeaders = ['handle', 'offset', 'schema', 'cursor', 'up-to-date', 'has-data']
    .map((name) => `electric-${name}`)
    .concat('retry-after', 'x-stream-renews')

  return [
    helmet({
      contentSecurityPolicy: { useDefaults: false, directives: { defaultSrc: "'none'" } },
      // That is for whoever ends TLS to decide: it would outlive a workshop's own certificate.
      strictTransportSecurity: false,
      // These say nothing about JSON, and each header is written again for every live reader.
      crossOriginOpenerPolicy: false,
      originAgentCluster: false,
      xDnsPrefetchControl: false,
      xDownloadOptions: false,
      xPermittedCrossDomainPolicies: false,
      xXssProtection: false,
    }),
    ...(corsOrigins.length > 0 ? [cors({ origin: corsOrigins, exposedHeaders, maxAge: 600 })] : []),
    rateLimit({
      windowMs: 60_000,
      limit,
      validate: false,
      skip: (request) => request.method === 'GET' && request.query.live === 'true',
      handler: (_request, response) =>
        sendError(response, 429, 'rate_limited', 'Too many requests. Try again shortly.'),
    }),
  ]
}
