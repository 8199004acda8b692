// Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { createServer } from 'node:http'
import express from 'express'
import * as z from 'zod'
import { createApi } from './api/api.ts'
import { declareTable } from './api/declare-table.ts'
import { joinPolls } from './api/join-polls.ts'
import { migrate } from './api/migrate.ts'
import { createPool } from './api/pool.ts'
import { type Context, contextOf } from './api/room.ts'
import { todos } from './api/tables/todos.ts'
import {
  allow,
  changesFormat,
  createWriter,
  Rejected,
  tanstackFormat,
  transact,
} from './api/writer/index.ts'

const schema = z.object({
  id: z.guid(),
  title: z.string(),
  lane: z.enum(['todo', 'doing', 'done']),
  position: z.number(),
})

const cards = declareTable({
  table: 'cards',
  schema,
  accept: {
    insert: ['id', 'title', 'lane', 'position'],
    update: ['lane', 'position'],
    delete: true,
  },
  scope: ({ room }: Context) => ({ room }),
  writeIdColumn: 'write_id',
  check({ values }) {
    if (values.title === '') throw new Rejected('refused', 'A card needs a title.')
  },
})

const pool = createPool(process.env.DATABASE_URL ?? '')
const electric = { url: process.env.ELECTRIC_URL ?? '', secret: process.env.ELECTRIC_SECRET }
await migrate(pool)

const api = createApi({
  pool,
  electric,
  tables: [todos, cards],
  contextOf,
  caller: ({ room }) => room,
})

const newCards = allow({
  table: 'cards',
  schema,
  accept: { insert: ['id', 'title', 'lane', 'position'] },
  scope: ({ room }: Context) => ({ room }),
})
const writer = createWriter({ pool, tables: [newCards], caller: ({ room }) => room })

const app = express().use('/api', api)

app.post('/own/writer', express.json(), async (request, response) => {
  response.json(await writer.apply(changesFormat(request.body), contextOf(request)))
})

app.post('/own/transact', express.json(), async (request, response) => {
  const txid = await transact(pool, tanstackFormat, request.body, async (db, { value }) => {
    await db.query("INSERT INTO todos (id, title, room) VALUES ($1, $2, 'blue')", [
      value.id,
      value.title,
    ])
  })
  response.json({ txid })
})

createServer(joinPolls(app)).listen(Number(process.env.PORT ?? 3001), '127.0.0.1')
