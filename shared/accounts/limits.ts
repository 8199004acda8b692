import type { RequestHandler } from 'express'
import { type Options, rateLimit } from 'express-rate-limit'
import pLimit from 'p-limit'
import * as z from 'zod'
import { createAllowance, tooMany } from './allowance.ts'
import { refuse } from './refuse.ts'

export interface Limits {
  /** A class shares one network address, so these are loose. */
  byNetwork: RequestHandler[]
  /** Runs a POST under the tight limits. They count by email address, which no header can change. */
  run(path: string, body: unknown, ask: () => Promise<Response>): Promise<Response>
  forgetWrongPasswords(email: string): Promise<void>
}

const MINUTE_MS: number = 60_000
const TRIES_PASSWORD: RegExp = /\/sign-in\/email/
const HASHES: RegExp = /\/(sign-(in|up)\/email|(reset|change|verify)-password)/
const SENDS_MAIL: RegExp = /\/(sign-in\/magic-link|request-password-reset|send-verification-email)/

const emailSchema = z.object({ email: z.string().trim().toLowerCase() })

export function createLimits(): Limits {
  const wrongPasswords = createAllowance('wrong passwords', 10, 401)
  const mails = createAllowance('mails to that address', 5, 200)
  // A hash takes one of Node's four threads, which compression, files and DNS need too.
  // A sign-up also holds a connection meanwhile.
  const hashing = pLimit(2)

  return {
    byNetwork: [
      limitPosts(/\//, 'requests', { windowMs: MINUTE_MS, limit: 300 }),
      limitPosts(SENDS_MAIL, 'mails', {
        windowMs: 15 * MINUTE_MS,
        limit: 150,
        // Not `skipFailedRequests`, which also forgives a client that hangs up before its mail goes.
        skipSuccessfulRequests: true,
        requestWasSuccessful: (_request, { statusCode }) => statusCode >= 400,
      }),
    ],
    run(path, body, ask): Promise<Response> {
      const email = emailSchema.safeParse(body).data?.email.slice(0, 320) ?? ''
      if (SENDS_MAIL.test(path)) return mails.spend(email, ask)
      if (TRIES_PASSWORD.test(path)) return wrongPasswords.spend(email, () => hashing(ask))
      return HASHES.test(path) ? hashing(ask) : ask()
    },
    forgetWrongPasswords: wrongPasswords.restore,
  }
}

function limitPosts(path: RegExp, what: string, options: Partial<Options>): RequestHandler {
  return rateLimit({
    validate: false,
    // The path as Better Auth will read it, with any dots resolved.
    skip: ({ method, originalUrl }) =>
      method !== 'POST' || !path.test(new URL(originalUrl, 'http://api').pathname),
    handler(_request, response): void {
      const { code, message } = tooMany(what, Number(response.get('Retry-After')))
      refuse(response, 429, code, message)
    },
    ...options,
  })
}
