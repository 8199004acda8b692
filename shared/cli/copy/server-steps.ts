// What `add` prints for the server. The tests run the indented blocks as they stand.

const CONNECT: string = `const { databaseUrl, electric } = readEnv()
  const pool = createPool(databaseUrl)
  await migrate(pool)`

const LISTEN: string = `express().use('/api', api).listen(Number(process.env.PORT ?? 3001), '127.0.0.1')`

const RUN: string = `For a Postgres and sync, run \`pnpm backend\` in the checkout, or \`write-patterns backend\`.
Put the two lines that it prints in .env, and run \`npx tsx main.ts\`.`

export function serverSteps(copy: string): string {
  return `Mount it in main.ts beside that folder, with "type": "module" in package.json:

  import express from 'express'
  import { createApi } from '${copy}/api.ts'
  import { readEnv } from '${copy}/env.ts'
  import { migrate } from '${copy}/migrate.ts'
  import { createPool } from '${copy}/pool.ts'
  import { contextOf } from '${copy}/room.ts'
  import { todos } from '${copy}/tables/todos.ts'

  ${CONNECT}
  const api = createApi({ pool, electric, tables: [todos], contextOf, caller: ({ room }) => room })
  ${LISTEN}

${RUN}

The table is declared in tables/todos.ts, and room.ts is where authentication goes.
For tables of your own, see docs/your-tables.md. With --bare, a copy has no todos.
`
}

export function bareServerSteps(copy: string): string {
  return `Make your tables in a migration, such as ${copy}/migrations/0002_notes.sql:

  CREATE TABLE notes (id uuid PRIMARY KEY, text text NOT NULL, owner text NOT NULL, write_id uuid);

Declare and mount them in main.ts beside that folder, with "type": "module" in package.json:

  import express from 'express'
  import * as z from 'zod'
  import { createApi } from '${copy}/api.ts'
  import { declareTable } from '${copy}/declare-table.ts'
  import { readEnv } from '${copy}/env.ts'
  import { migrate } from '${copy}/migrate.ts'
  import { createPool } from '${copy}/pool.ts'

  const notes = declareTable({
    table: 'notes',
    schema: z.object({ id: z.guid(), text: z.string().max(2000) }),
    accept: { insert: ['id', 'text'], update: ['text'], delete: true },
    scope: ({ user }: { user: string }) => ({ owner: user }),
    writeIdColumn: 'write_id',
  })
  // Authentication goes here: it is given the request. Until then, everyone is the same user.
  const contextOf = () => ({ user: 'me' })

  ${CONNECT}
  const api = createApi({ pool, electric, tables: [notes], contextOf, caller: ({ user }) => user })
  ${LISTEN}

${RUN}

For related tables and signing in, see docs/your-tables.md.
`
}
