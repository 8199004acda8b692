// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import express from 'express'
import * as z from 'zod'
import { createApi } from './api/api.ts'
import { declareTable } from './api/declare-table.ts'
import { migrate } from './api/migrate.ts'
import { createPool } from './api/pool.ts'
import { notesApi } from './notes.ts'
import { ownRoutes } from './own-routes.ts'
import { rooms } from './rooms.ts'

interface Context {
  user: string
}
const scope = ({ user }: Context) => ({ owner: user })

const projects = declareTable({
  table: 'projects',
  schema: z.object({ id: z.guid(), name: z.string().max(40, 'must be at most 40 letters') }),
  accept: { insert: ['id', 'name'], update: ['name'], delete: true },
  scope,
  writeIdColumn: 'write_id',
})

const expenses = declareTable({
  table: 'expenses',
  schema: z.object({
    id: z.guid(),
    project_id: z.guid(),
    amount: z.string().regex(/^\d{1,12}(\.\d\d?)?$/, 'must be a sum like 12.50'),
    paid_on: z.iso.date().nullish(),
  }),
  accept: {
    insert: ['id', 'project_id', 'amount', 'paid_on'],
    update: ['project_id', 'amount', 'paid_on'],
    delete: true,
  },
  scope,
  // A foreign key alone would let anyone put an expense in someone else's project.
  references: { project_id: projects },
  writeIdColumn: 'write_id',
})

const pool = createPool(process.env.DATABASE_URL ?? '')
await migrate(pool)

const api = createApi({
  pool,
  electric: { url: process.env.ELECTRIC_URL ?? '', secret: process.env.ELECTRIC_SECRET },
  tables: [projects, expenses],
  // Until you add authentication, everyone is the same user.
  contextOf: (): Context => ({ user: 'me' }),
  caller: ({ user }) => user,
})

// docs/your-tables.md mounts only `api`, on port 3001. The other programs share its process.
express()
  .use('/api/signed-in', notesApi)
  .use('/own', ownRoutes)
  .use(rooms)
  .use('/api', api)
  .listen(Number(process.env.PORT ?? 3001), '127.0.0.1')
