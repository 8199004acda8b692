import type { Request } from 'express'
import { createLocalJWKSet, jwtVerify } from 'jose'
import type pg from 'pg'
import { type Auth, JWT_PARTIES } from './auth.ts'
import { bearerToken, headersOf } from './headers.ts'

/** Asks the database every time, so a session that has ended is refused at once. */
export async function accountOf(
  auth: Auth,
  pool: pg.Pool,
  request: Request,
): Promise<string | undefined> {
  const token = bearerToken(request)
  if (token?.split('.').length === 3) return accountOfJwt(auth, pool, token)

  // A refresh here would be lost: its new cookie never reaches the browser.
  const query = { disableRefresh: true }
  const found = await auth.api.getSession({ headers: headersOf(request), query })
  return found?.user.id
}

/** Better Auth's `verifyJWT` would answer a database failure as it does a forgery. */
async function accountOfJwt(auth: Auth, pool: pg.Pool, token: string): Promise<string | undefined> {
  const keys = createLocalJWKSet(await auth.api.getJwks())
  const verified = await jwtVerify(token, keys, JWT_PARTIES).catch(() => undefined)
  if (!verified) return undefined

  const { rows } = await pool.query<{ userId: string }>(
    'SELECT "userId" FROM auth_sessions WHERE id = $1 AND "expiresAt" > now()',
    [verified.payload.sid],
  )
  return rows[0]?.userId
}
