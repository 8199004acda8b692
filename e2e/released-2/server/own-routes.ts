// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import express from 'express'
import * as z from 'zod'
import { shapeRoute } from './api/shape-route.ts'
import {
  allow,
  changesFormat,
  createWriter,
  restFormat,
  tanstackFormat,
  transact,
  txid,
} from './api/writer/index.ts'
import { electric, pool } from './backend.ts'
import { type Context, contextOf } from './login.ts'

const notes = allow({
  table: 'notes',
  schema: z.object({ id: z.guid(), text: z.string(), locked: z.boolean().optional() }),
  accept: { insert: ['id', 'text'], update: ['text', 'locked'] },
  scope: ({ userId }: Context) => ({ owner: userId }),
  shapeFilter: ({ userId }: Context) => ({
    where: 'owner = $1 AND locked = false',
    params: [userId],
  }),
  writeIdColumn: 'write_id',
})
const writer = createWriter({ pool, tables: [notes], caller: ({ userId }) => userId })

export const ownRoutes = express.Router().use(express.json())

ownRoutes.post('/changes', async (request, response) => {
  response.json(await writer.apply(changesFormat(request.body), await contextOf(request)))
})

ownRoutes.post('/rest/:id', async (request, response) => {
  const format = restFormat('notes', 'update', { id: request.params.id })
  const transactions = format(request.body, request.get('Idempotency-Key'))
  response.json(await writer.apply(transactions, await contextOf(request)))
})

ownRoutes.post('/withdraw', async (request, response) => {
  response.json(await writer.withdraw(request.body.id, await contextOf(request)))
})

ownRoutes.post('/transact', async (request, response) => {
  const { userId } = await contextOf(request)
  const id = await transact(
    pool,
    tanstackFormat,
    request.body,
    async (db, { table, operation, value }) => {
      const line = `${operation} ${value.text} in ${table}`
      await db.query('INSERT INTO audit (line, owner) VALUES ($1, $2)', [line, userId])
    },
  )
  response.json({ txid: id })
})

ownRoutes.post('/txid', async (_request, response) => {
  const db = await pool.connect()
  try {
    await db.query('BEGIN')
    const id = await txid(db)
    await db.query('COMMIT')
    response.json({ txid: id })
  } finally {
    db.release()
  }
})

ownRoutes.get(
  '/audit',
  shapeRoute(electric, async (request) => {
    const { userId } = await contextOf(request)
    return { table: 'audit', where: 'owner = $1', params: [userId] }
  }),
)
