import type { Request, RequestHandler } from 'express'
import { type Options, rateLimit } from 'express-rate-limit'
import * as z from 'zod'
import { refuse } from './refuse.ts'

const MINUTE_MS: number = 60_000
const TRIES_PASSWORD: RegExp = /\/sign-in\/email/
const SENDS_MAIL: RegExp = /\/(sign-in\/magic-link|request-password-reset|send-verification-email)/

const emailSchema = z.object({ email: z.string().trim().toLowerCase() })

function emailOf(request: Request): string {
  return emailSchema.safeParse(request.body).data?.email.slice(0, 320) ?? ''
}

function limitPosts(path: RegExp, what: string, options: Partial<Options>): RequestHandler {
  return rateLimit({
    validate: false,
    // The path as Better Auth will read it, with any dots resolved.
    skip: ({ method, originalUrl }) =>
      method !== 'POST' || !path.test(new URL(originalUrl, 'http://api').pathname),
    handler(_request, response): void {
      const minutes = Math.ceil(Number(response.get('Retry-After')) / 60)
      refuse(response, 429, 'rate_limited', `Too many ${what}. Try again in ${minutes} min.`)
    },
    ...options,
  })
}

/**
 * A class shares one network address, so those limits are loose. The tight ones count by email
 * address, which no header can change.
 */
export function authLimits(): RequestHandler[] {
  return [
    limitPosts(/\//, 'requests', { windowMs: MINUTE_MS, limit: 300 }),
    limitPosts(TRIES_PASSWORD, 'wrong passwords', {
      windowMs: 5 * MINUTE_MS,
      limit: 10,
      keyGenerator: emailOf,
      skipSuccessfulRequests: true,
      requestWasSuccessful: (_request, { statusCode }) => statusCode !== 401,
    }),
    limitPosts(SENDS_MAIL, 'mails to that address', {
      windowMs: 5 * MINUTE_MS,
      limit: 5,
      keyGenerator: emailOf,
    }),
    limitPosts(SENDS_MAIL, 'mails', { windowMs: 15 * MINUTE_MS, limit: 150 }),
  ]
}
