import { type Request, Router } from 'express'
import type pg from 'pg'
import { startChecking } from './check-declarations.ts'
import type { DeclaredTable } from './declare-table.ts'
import { describeTables } from './describe-tables.ts'
import { type Electric, isActive } from './electric.ts'
import { handleErrors, sendError } from './errors.ts'
import { apiGuards, type GuardOptions } from './guards.ts'
import { assertNamedUser } from './named-user.ts'
import { shapeRoute } from './shape-route.ts'
import { columnTypesOf } from './shape-where.ts'
import { type ContextOf, writeRoutes } from './write-routes.ts'

export interface ApiOptions<Context> extends GuardOptions {
  pool: pg.Pool
  electric: Electric
  tables: DeclaredTable<Context>[]
  contextOf: ContextOf<Context>
  /** Who is asking. It keeps idempotency keys apart, and `?as=` must match it. */
  caller(context: Context): string
}

/** Every route that follows from the declared tables. Mount it at `/api`. It keeps no state. */
export function createApi<Context>(options: ApiOptions<Context>): Router {
  const { pool, electric, tables, caller } = options
  const api = Router().use(apiGuards(options), startChecking(pool, tables))

  async function contextOf(request: Request): Promise<Context> {
    const context = await options.contextOf(request)
    assertNamedUser(request, () => caller(context))
    return context
  }

  for (const { rules, shape, declaredShape } of tables) {
    const mayFilter = rules.scope || typeof declaredShape === 'function' || declaredShape?.where
    const columnTypes = columnTypesOf(pool, rules)
    const route = shapeRoute(electric, async (request) =>
      shape(await contextOf(request), mayFilter ? await columnTypes() : undefined),
    )
    api.get(`/shapes/${rules.name}`, route)
  }
  api.use(writeRoutes({ pool, caller, tables: tables.map(({ rules }) => rules) }, contextOf))

  api.get('/schema', async (request, response) => {
    const context = await contextOf(request)
    const described = await describeTables(pool, tables, context)
    response.set('Cache-Control', 'no-store').json({ caller: caller(context), tables: described })
  })

  api.get('/health', async (_request, response) => {
    const checks = Promise.all([isActive(electric), pool.query('SELECT')])
    const [ready] = await checks.catch(() => [false])
    if (ready) response.set('Cache-Control', 'no-store').json({ status: 'ready' })
    else sendError(response, 503, 'unavailable', 'The database or the sync service is not ready.')
  })

  // Not `not_found`, which would make a client give up on its write.
  api.use((_request, response) => sendError(response, 404, 'no_route', 'There is no such route.'))
  return api.use(handleErrors)
}
