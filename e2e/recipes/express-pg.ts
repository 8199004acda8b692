import { once, Rejected } from '@write-patterns/once'
import express, { type ErrorRequestHandler, type Request, type Router } from 'express'
import type { Pool, PoolClient } from 'pg'
import * as z from 'zod'

const takeSchema = z.object({ shop: z.int32(), sku: z.string(), count: z.int32().positive() })

async function take(db: PoolClient, body: unknown): Promise<{ left: number }> {
  const args = takeSchema.safeParse(body).data
  if (!args) throw new Rejected('malformed', 'Give a shop, a SKU and a count of 1 or more.')
  const { rows } = await db.query(
    `UPDATE stock SET "left" = "left" - $3
     WHERE shop = $1 AND sku = $2 AND "left" >= $3 RETURNING "left"`,
    [args.shop, args.sku, args.count],
  )
  if (!rows[0]) throw new Rejected('refused', 'Sold out.', { count: 'There are not that many.' })
  return rows[0]
}

const sendError: ErrorRequestHandler = (error, _request, response, next) => {
  // A 400 in JSON rejects the write for good, which a body that was cut short must not do.
  if (!error.status || error.type === 'request.aborted') return next(error)
  response.status(error.status).json({ error: { code: error.code, message: error.message } })
}

export function stockRoutes(pool: Pool, userOf: (request: Request) => string): Router {
  const routes = express.Router()
  routes.post('/stock/take', express.json(), async (request, response) => {
    const call = {
      caller: userOf(request),
      key: request.get('Idempotency-Key'),
      as: request.query.as,
      request: ['take', request.body],
    }
    const db = await pool.connect()
    try {
      await db.query('BEGIN')
      const answer = await once(db, call, () => take(db, request.body))
      await db.query('COMMIT')
      response.status(answer.status === 'accepted' ? 200 : 422).json(answer)
    } catch (error) {
      await db.query('ROLLBACK')
      throw error
    } finally {
      db.release()
    }
  })
  return routes.use(sendError)
}
