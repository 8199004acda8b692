import { logFault } from '@write-patterns/writer'
import { type Auth as BetterAuth, type BetterAuthOptions, betterAuth } from 'better-auth'
import { createAuthMiddleware } from 'better-auth/api'
import { bearer, jwt, magicLink } from 'better-auth/plugins'
import type pg from 'pg'
import type { Limits } from './limits.ts'
import { createMailer, type MailOptions } from './mail.ts'
import { NOTICE_HEADER } from './notice.ts'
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

/** These mail only an address that has an account, so a failure to send would tell which do. */
const MAILS_ACCOUNTS_ONLY: string[] = ['/request-password-reset', '/send-verification-email']

const HAS_UNPROVEN_PASSWORD: string = `
  SELECT FROM auth_users JOIN auth_credentials ON "userId" = auth_users.id
  WHERE email = lower($1) AND NOT "emailVerified"`
const REMOVES_PASSWORD: string =
  'This address is not confirmed, so this link will remove the password of its account, and sign it out everywhere else. To keep the password, sign in with it and confirm the address first.'

// Better Auth stores a reset link with its user's id as the value, and deletes only the one used.
// The link has also proved the address, so a magic link need not remove the new password.
const FINISH_RESET: string = `
  WITH others AS (DELETE FROM auth_links WHERE value = $1)
  UPDATE auth_users SET "emailVerified" = true WHERE id = $1`

export function createAuth(options: AuthOptions, limits: Limits): Auth {
  const { pool, secret, site, mail, corsOrigins = [] } = options
  const mailer = createMailer(mail)
  // `routes.ts` has put a checked origin in each request's URL.
  const originOf = (request?: Request): string => new URL(request?.url ?? site.url).origin
  const send = (
    to: string,
    subject: string,
    url: string,
    request?: Request,
    warning?: string,
  ): Promise<void> => mailer.send({ to, subject, link: linkAt(originOf(request), url), warning })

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

    hooks: {
      before: createAuthMiddleware(async ({ path }) => {
        if (MAILS_ACCOUNTS_ONLY.includes(path)) await mailer.assertUp()
      }),
    },
    databaseHooks: {
      account: {
        delete: {
          // A magic link does this to an unconfirmed account, whose password a stranger may have chosen.
          after: async (_account, context) =>
            context?.setHeader?.(NOTICE_HEADER, 'password_removed'),
        },
      },
    },

    emailAndPassword: {
      enabled: true,
      revokeSessionsOnPasswordReset: true,
      sendResetPassword: ({ user, url }, request) =>
        send(user.email, 'Reset your password', url, request),
      async onPasswordReset({ user }): Promise<void> {
        await limits.forgetWrongPasswords(user.email)
        await pool.query(FINISH_RESET, [user.id])
      },
    },
    emailVerification: {
      sendVerificationEmail: ({ user, url }, request) =>
        send(user.email, 'Confirm your address', url, request),
    },
    plugins: [
      magicLink({
        async sendMagicLink({ email, url }, context): Promise<void> {
          const { rowCount } = await pool.query(HAS_UNPROVEN_PASSWORD, [email])
          await send(
            email,
            'Sign in',
            url,
            context?.request,
            rowCount ? REMOVES_PASSWORD : undefined,
          )
        },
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
