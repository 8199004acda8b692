import { once, Rejected } from '@write-patterns/once'
import { and, eq, gte, sql } from 'drizzle-orm'
import type { NodePgDatabase } from 'drizzle-orm/node-postgres'
import { integer, pgTable, text } from 'drizzle-orm/pg-core'
import { type Context, Hono } from 'hono'
import * as z from 'zod'
import { queriesIn } from './drizzle-query.ts'

const stock = pgTable('stock', { shop: integer(), sku: text(), left: integer().notNull() })
const takeSchema = z.object({ shop: z.int32(), sku: z.string(), count: z.int32().positive() })

async function take(tx: Pick<NodePgDatabase, 'update'>, body: unknown): Promise<{ left: number }> {
  const args = takeSchema.safeParse(body).data
  if (!args) throw new Rejected('malformed', 'Give a shop, a SKU and a count of 1 or more.')
  const [row] = await tx
    .update(stock)
    .set({ left: sql`${stock.left} - ${args.count}` })
    .where(and(eq(stock.shop, args.shop), eq(stock.sku, args.sku), gte(stock.left, args.count)))
    .returning({ left: stock.left })
  if (!row) throw new Rejected('refused', 'Sold out.', { count: 'There are not that many.' })
  return row
}

export function stockRoutes(db: NodePgDatabase, userOf: (c: Context) => string): Hono {
  const routes = new Hono()
  routes.post('/stock/take', async (c) => {
    const body: unknown = await c.req.json()
    const call = {
      caller: userOf(c),
      key: c.req.header('Idempotency-Key'),
      as: c.req.query('as'),
      request: ['take', body],
    }
    const answer = await db.transaction((tx) => once(queriesIn(tx), call, () => take(tx, body)))
    return c.json(answer, answer.status === 'accepted' ? 200 : 422)
  })
  return routes.onError((error: Error & { status?: number; code?: string }, c) => {
    const { status, code, message } = error
    if (status === 400 || status === 401) return c.json({ error: { code, message } }, status)
    console.error(error)
    return c.text('Something went wrong. Try again.', 500)
  })
}
