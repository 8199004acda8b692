export interface ItemSource {
  title: string
  /** The folder whose files go to the top of the copy. What they import goes in folders below. */
  folder: string
  entries: string[]
  /** Files that are read at run time, so that no import leads to them. */
  extras?: string[]
  devDependencies?: string[]
  /** `folder` is where the copy is, as an import would name it. */
  setup(folder: string): string
}

const VITE_SETTINGS: string = `
PGlite needs two settings in vite.config.ts:

  optimizeDeps: { exclude: ['@electric-sql/pglite'] },
  worker: { format: 'es' },

In package.json, remove the ^ from its version: another one may not open stored data.
Warnings about eval in the build are PGlite's, and harmless.
`

function pattern(folder: string, title: string, more = ''): ItemSource {
  return {
    title,
    folder: `patterns/${folder}`,
    entries: ['index.tsx'],
    setup: (copy) => `Render it. It calls /api on the page's own origin unless you say otherwise:

  import { config } from '${copy}/client/config.ts'
  import Todos from '${copy}/index.tsx'

  config.api = '/api'
  // …and somewhere in your app: <Todos />

To try it against a running lab, add this to vite.config.ts:

  server: { proxy: { '/api': 'http://127.0.0.1:5317' } },
${more}
The table is named in client/todos.ts, with its columns:

  export const todosTable = { name: 'todos', schema: z.object({ … }) }
`,
  }
}

export const ITEMS = {
  'online-writes': pattern('1-online-writes', 'Pattern 1: online writes'),
  'optimistic-state': pattern('2-optimistic-state', 'Pattern 2: optimistic state'),
  'shared-persistent': pattern('3-shared-persistent', 'Pattern 3: shared persistent store'),
  'through-the-db': pattern('4-through-the-db', 'Pattern 4: through the database', VITE_SETTINGS),
  server: {
    title: 'The writer, with its routes and migrations',
    folder: 'shared/api',
    entries: ['api.ts', 'migrate.ts', 'pool.ts', 'room.ts', 'tables/todos.ts'],
    extras: ['migrations/0001_receipts.sql', 'migrations/0002_todos.sql'],
    devDependencies: ['@types/cors', '@types/express', '@types/pg'],
    setup: (copy) => `Mount it in an ES module, and run that with tsx or with Node 22.18 or later:

  import express from 'express'
  import { createApi } from '${copy}/api.ts'
  import { migrate } from '${copy}/migrate.ts'
  import { createPool } from '${copy}/pool.ts'
  import { contextOf } from '${copy}/room.ts'
  import { todos } from '${copy}/tables/todos.ts'

  const pool = createPool(process.env.DATABASE_URL ?? '')
  const electric = { url: process.env.ELECTRIC_URL ?? '', secret: process.env.ELECTRIC_SECRET }
  await migrate(pool)
  const api = createApi({ pool, electric, tables: [todos], contextOf, caller: ({ room }) => room })
  express().use('/api', api).listen(Number(process.env.PORT ?? 3001), '127.0.0.1')

The table is declared in tables/todos.ts, and room.ts is where authentication goes.
`,
  },
} satisfies Record<string, ItemSource>

export type ItemName = keyof typeof ITEMS

export const ITEM_NAMES: ItemName[] = Object.keys(ITEMS) as ItemName[]
