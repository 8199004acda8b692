import { readFile } from 'node:fs/promises'
import { createApi, declareTable } from '@write-patterns/api'
import { buildPage, serve, userOf } from '../support/app/server.ts'
import * as client from './tables.ts'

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

/** Builds the expense tracker, and serves it over the suite's Postgres and sync service. */
export async function startExpenses(pool, electric) {
  const built = await buildPage('expenses')
  await pool.query(await readFile(new URL('./schema.sql', import.meta.url), 'utf8'))

  const api = createApi({
    pool,
    electric,
    tables: [projects, expenses],
    contextOf: (request) => ({ user: userOf(request) }),
    caller: ({ user }) => user,
  })
  const server = await serve(built.path, api)

  return {
    url: server.url,
    async stop() {
      server.close()
      await pool.query(`
        DROP SCHEMA test_expenses CASCADE;
        DELETE FROM write_receipts WHERE scope ~ '^test-[0-9a-f]{8}-[ab]$'`)
      await built.remove()
    },
  }
}
