import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createApi, declareTable } from '@write-patterns/api'
import express from 'express'
import { root, tempFolder } from '../support/folders.ts'
import { node } from '../support/outside-app.ts'
import * as client from './tables.ts'

const here = join(root, 'e2e/expenses')
const owned = {
  namespace: 'test_expenses',
  scope: ({ user }) => ({ owner: user }),
  writeIdColumn: 'write_id',
}

const projects = declareTable({
  ...owned,
  table: 'projects',
  schema: client.projects.schema,
  accept: { insert: ['id', 'name', 'archived'], update: ['name', 'archived'], delete: true },
  shape: ({ user }) => ({ where: 'owner = $1 AND archived = false', params: [user] }),
  messages: { projects_name_check: 'A project needs a name.' },
})

const fields = Object.keys(client.expenseFields)
const expenses = declareTable({
  ...owned,
  table: 'expenses',
  schema: client.expenses.schema,
  accept: { insert: ['id', ...fields], update: fields, delete: true },
  references: { project_id: projects },
})

const userOf = (request) => /(?:^|; )user=([\w-]+)/.exec(request.get('Cookie') ?? '')?.[1]

/** Builds the expense tracker, and serves it over the suite's Postgres and sync service. */
export async function startExpenses(pool, electric) {
  const built = await tempFolder()
  await node(here, join(root, 'node_modules/vite/bin/vite.js'), 'build', '--outDir', built.path)
  await pool.query(await readFile(join(here, 'schema.sql'), 'utf8'))

  const api = createApi({
    pool,
    electric,
    tables: [projects, expenses],
    contextOf: (request) => ({ user: userOf(request) }),
    caller: ({ user }) => user,
  })
  const server = express()
    .use('/api', (request, response, next) => (userOf(request) ? next() : response.sendStatus(401)))
    .use('/api', api)
    .use(express.static(built.path))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async stop() {
      server.close().closeAllConnections()
      await pool.query(`
        DROP SCHEMA test_expenses CASCADE;
        DELETE FROM write_receipts WHERE scope ~ '^test-[0-9a-f]{8}-[ab]$'`)
      await built.remove()
    },
  }
}
