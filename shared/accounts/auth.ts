import { logFault } from '@write-patterns/writer'
import { type Auth as BetterAuth, type BetterAuthOptions, betterAuth } from 'better-auth'
import { bearer, jwt, magicLink } from 'better-auth/plugins'
import type pg from 'pg'
import { createMailer, type MailOptions } from './mail.ts'
import { linkAt, type Site } from './site.ts'

export interface AuthOptions {
  pool: pg.Pool
  secret: string
  site: Site
  mail: MailOptions
  /** Other origins whose pages may sign in, and be returned to. */
  corsOrigins?: string[]
}

export type Auth = BetterAuth<BetterAuthOptions & { plugins: Plugins }>
type Plugins = [ReturnType<typeof magicLink>, ReturnType<typeof bearer>, ReturnType<typeof jwt>]

/** Not a URL, so that a JWT is good under each of the server's names. */
export const JWT_PARTIES = { issuer: 'write-patterns', audience: 'write-patterns' } as const

export function createAuth({ pool, secret, site, mail, corsOrigins = [] }: AuthOptions): Auth {
  const mailer = createMailer(mail)
  // `routes.ts` has put a checked origin in each request's URL.
  const originOf = (request?: Request): string => new URL(request?.url ?? site.url).origin
  const send = (to: string, subject: string, url: string, request?: Request): Promise<void> =>
    mailer({ to, subject, link: linkAt(originOf(request), url) })

  return betterAuth<Auth['options']>({
    database: pool,
    secret,
    baseURL: originOf(),
    trustedOrigins: (request) => [originOf(request), ...corsOrigins],
    telemetry: { enabled: false },
    // It believes X-Forwarded-For, and cannot count by account. See `limits.ts`.
    rateLimit: { enabled: false },
    advanced: {
      // Unless told, it skips this check when NODE_ENV is "test".
      disableOriginCheck: false,
      ipAddress: { disableIpTracking: true },
      database: { validateSchema: false },
    },
    logger: { level: 'error', log: (_level, message) => logFault(`Accounts: ${message}`) },

    user: { modelName: 'auth_users' },
    session: { modelName: 'auth_sessions' },
    account: { modelName: 'auth_credentials' },
    verification: { modelName: 'auth_links', storeIdentifier: 'hashed' },

    emailAndPassword: {
      enabled: true,
      revokeSessionsOnPasswordReset: true,
      sendResetPassword: ({ user, url }, request) =>
        send(user.email, 'Reset your password', url, request),
    },
    emailVerification: {
      sendVerificationEmail: ({ user, url }, request) =>
        send(user.email, 'Confirm your address', url, request),
    },
    plugins: [
      magicLink({
        sendMagicLink: ({ email, url }, context) => send(email, 'Sign in', url, context?.request),
      }),
      bearer(),
      jwt({
        schema: { jwks: { modelName: 'auth_keys' } },
        disableSettingJwtHeader: true,
        jwt: {
          ...JWT_PARTIES,
          definePayload: ({ user, session }) => ({ email: user.email, sid: session.id }),
        },
      }),
    ],
  })
}
