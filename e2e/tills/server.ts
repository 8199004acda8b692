import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { createApi, declareTable } from '@write-patterns/api'
import express from 'express'
import { serve, userOf } from '../support/app/server.ts'
import { items } from './tables.ts'

/** An app's own endpoint and a plain proxy of Electric, beside our API for row writes. */
export function startTills(pool, namespace: string) {
  const electric = JSON.parse(process.env.TEST_ELECTRIC)
  const api = express.Router()
  const receipts = new Map()

  api.get('/plain/shapes/:table', async (request, response) => {
    const url = new URL(`/v1/shape?${request.url.split('?')[1]}`, electric.url)
    url.searchParams.set('table', `${namespace}.${request.params.table}`)
    if (electric.secret) url.searchParams.set('secret', electric.secret)
    if (electric.sourceId) url.searchParams.set('source_id', electric.sourceId)
    const reply = await fetch(url, { headers: { 'Accept-Encoding': 'identity' } })
    response.writeHead(reply.status, Object.fromEntries(reply.headers))
    await pipeline(Readable.from(reply.body ?? []), response).catch(() => {})
  })

  async function take({ count, isSale }) {
    const { rows } = await pool.query(
      `WITH taken AS (
         UPDATE ${namespace}.items SET stock = stock - $1, version = version + 1 WHERE stock >= $1 RETURNING *
       ), sold AS (INSERT INTO ${namespace}.sales (count) SELECT $1 FROM taken WHERE $2)
       SELECT version, pg_current_xact_id()::text AS txid FROM taken`,
      [count, !!isSale],
    )
    return rows[0]
  }

  // Only `receipt` knows a repeat. `version` gives no txid, and `empty` nothing at all.
  api.post('/take/:reply', express.json(), async ({ params, headers, body }, response) => {
    const key = params.reply === 'receipt' ? headers['idempotency-key'] : Symbol()
    if (!receipts.has(key)) receipts.set(key, take(body))
    const taken = await receipts.get(key)
    if (!taken) response.status(409).json({ message: 'Too few.', errors: { count: ['Too many.'] } })
    else if (params.reply === 'empty') response.status(204).end()
    else response.json(params.reply === 'version' ? { version: taken.version } : taken)
  })

  api.post('/ignore', async (_, response) => {
    response.json((await pool.query('SELECT pg_current_xact_id()::text AS txid')).rows[0])
  })

  const accept = { update: ['stock'] }
  const tables = [
    declareTable({ namespace, table: 'items', schema: items.schema, accept, shape: {} }),
  ]
  const contextOf = (request) => ({ user: userOf(request) })
  api.use(createApi({ pool, electric, tables, contextOf, caller: ({ user }) => user }))
  return serve(process.env.TEST_TILLS_PAGE, api)
}
