import type { AccountOf } from '@write-patterns/api'
import { TryAgain } from '@write-patterns/writer'
import type { RequestHandler } from 'express'
import type { AuthOptions } from './auth.ts'
import { refuse } from './refuse.ts'

export interface AccountsOptions extends Omit<AuthOptions, 'secret'> {
  /** Without it, accounts are off. */
  secret: string | undefined
}

export interface Accounts {
  /** Mount it at `/api/auth`. */
  routes: RequestHandler
  accountOf: AccountOf
}

const OFF: Accounts = {
  routes: (_request, response) =>
    refuse(
      response,
      404,
      'accounts_off',
      'Accounts are off on this server: it has no AUTH_SECRET.',
    ),
  accountOf: async () => undefined,
}

/** Better Auth is slow to import, so nothing is loaded until a request needs it. */
export function createAccounts({ secret, ...options }: AccountsOptions): Accounts {
  if (!secret) return OFF
  let loading: Promise<Accounts> | undefined

  const loaded = (): Promise<Accounts> => {
    loading ??= load({ ...options, secret })
    return loading
  }

  return {
    routes: async (request, response, next) => (await loaded()).routes(request, response, next),
    async accountOf(request): Promise<string | undefined> {
      try {
        return await (await loaded()).accountOf(request)
      } catch (error) {
        // Not knowing is no reason to tell someone that they are signed out.
        throw new TryAgain(error, 'The server cannot check who is signed in. Try again.')
      }
    },
  }
}

async function load(options: AuthOptions): Promise<Accounts> {
  const [{ createAuth }, { authRoutes }, { accountOf }, { createLimits }] = await Promise.all([
    import('./auth.ts'),
    import('./routes.ts'),
    import('./account-of.ts'),
    import('./limits.ts'),
  ])
  const limits = createLimits()
  const auth = createAuth(options, limits)
  return {
    routes: authRoutes(auth, options.site, limits),
    accountOf: (request) => accountOf(auth, options.pool, request),
  }
}
