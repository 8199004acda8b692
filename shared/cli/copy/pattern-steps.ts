// What `add` prints for a pattern. The tests run the indented blocks as they stand.

/** The source of a component that counts notes and adds one, up to its `return`. */
export type Example = (copy: string) => string

export const VITE_SETTINGS: string = `
With Vite, PGlite needs two more settings there:

  optimizeDeps: { exclude: ['@electric-sql/pglite'] },
  worker: { format: 'es' },

In package.json, remove the ^ from PGlite's version: another one may not open stored data.
Warnings about eval in the build are PGlite's, and harmless.
`

function proxySteps(port: number): string {
  return `in next.config.ts:

  rewrites: async () => [{ source: '/api/:path*', destination: 'http://127.0.0.1:${port}/api/:path*' }],

Or in vite.config.ts:

  server: { proxy: { '/api': 'http://127.0.0.1:${port}' } },`
}

export function todosSteps(copy: string, settings = ''): string {
  return `Render it from a file beside that folder, such as App.tsx, or page.tsx in Next.js:

  'use client'
  import { config } from '${copy}/client'
  import Todos from '${copy}/index'

  config.api = '/api'

  export default function Page() {
    return <Todos />
  }

To try it against a running lab, send /api there, ${proxySteps(5317)}
${settings}
For tables of your own, see docs/your-tables.md. With --bare, a copy has no todo list.
`
}

export function notesSteps(copy: string, example: Example, settings = ''): string {
  return `To keep your own endpoints, follow docs/your-api.md. The rest of this is for this project's server.

Use it from a file beside that folder, such as App.tsx, or page.tsx in Next.js:

  'use client'
  import { v7 as uuid } from 'uuid'
  import * as z from 'zod'
${example(copy)}
    return <button type="button" disabled={!ready} onClick={add}>{rows.length} notes</button>
  }

That fits the example that \`copy server --bare\` prints. Send /api to it, ${proxySteps(3001)}
${settings}
For related tables, signing in, and showing what is pending or rejected, see docs/your-tables.md.
`
}

function withHooks(writesHook: string, rowsHook: string, imports: Example): Example {
  return (copy) => `  import { createClient, insert } from '${copy}/client'
  ${imports(copy)}

  const notes = { name: 'notes', schema: z.object({ id: z.string(), text: z.string() }) }
  const client = createClient({ api: '/api', user: 'me', tables: [notes] })

  export default function Page() {
    const writes = ${writesHook}(client)
    const { ready, rows } = ${rowsHook}(client, notes, writes.pending)
    const add = () => writes.transact([insert(notes, { id: uuid(), text: 'Hello' })])`
}

function withOverlay(hook: string, file: string): Example {
  return withHooks(
    hook,
    'useOverlay',
    (copy) => `import { ${hook} } from '${copy}/${file}'
  import { useOverlay } from '${copy}/use-overlay'`,
  )
}

export const EXAMPLES: Record<1 | 2 | 3 | 4, Example> = {
  1: withHooks(
    'useOnlineWrites',
    'useConfirmedRows',
    (copy) => `import { useConfirmedRows } from '${copy}/use-confirmed-rows'
  import { useOnlineWrites } from '${copy}/use-online-writes'`,
  ),
  2: withOverlay('useOptimisticState', 'use-optimistic-state'),
  3: withOverlay('useOutbox', 'use-outbox'),
  4: (copy) => `  import { createClient } from '${copy}/client'
  import { defineDatabase } from '${copy}/database'
  import { sql, useLiveQuery } from '${copy}/pglite'

  const note = z.object({ id: z.string(), text: z.string() })
  const database = defineDatabase('notes', 'CREATE TABLE notes (id uuid PRIMARY KEY, text text NOT NULL)')
  const client = createClient({ api: '/api', user: 'me' })

  export default function Page() {
    const db = database(client)
    const { ready, rows } = useLiveQuery(db, 'SELECT * FROM notes', note)
    const add = () => db.transact(sql\`INSERT INTO notes VALUES (\${uuid()}, 'Hello')\`)`,
}
