import type { Connection } from '@write-patterns/client/http/connection'
import { quote } from '@write-patterns/pglite/sql'
import { loadingsSchema, troubleSchema } from '@write-patterns/pglite/sync/replicate'
import * as z from 'zod'
import type { Database } from './database.ts'

const tableSchema = z.object({
  ready: z.boolean(),
  loaded: z.boolean(),
  trouble: troubleSchema.nullable(),
  oddCount: z.number(),
})
const stateSchema = z.object({
  sending: troubleSchema.nullable(),
  tables: z.record(z.string(), tableSchema),
})

export interface Progress {
  /** Says when a table's first copy begins. */
  watch(connection: Connection): Connection
  /** Gives what is wrong now, and whether every table can answer. */
  check(): Promise<{ troubles: string[]; isReady: boolean }>
}

export function createProgress(db: Database, say: (line: string) => void): Progress {
  const copying = new Set<string>()
  db.onProgress((news) => {
    for (const [table, now] of Object.entries(loadingsSchema.parse(JSON.parse(news))))
      if (now && !now.total) say(`Copying ${table}: ${now.done} rows so far.`)
  })

  return {
    watch: (connection) => ({
      ...connection,
      request(url, init, silenceMs): Promise<Response> {
        const { pathname, searchParams } = new URL(url)
        const table = decodeURIComponent(pathname.split('/shapes/')[1] ?? '')
        if (searchParams.get('offset') === '-1' && !copying.has(table)) {
          say(`Copying ${table}…`)
          copying.add(table)
        }
        return connection.request(url, init, silenceMs)
      },
    }),

    async check() {
      const { sending, tables } = stateSchema.parse((await db.outOfTurn('TABLE sync.state'))[0])
      const troubles = sending
        ? [
            `Sending is stuck. ${sending.message} To give up the oldest write: SELECT sync.withdraw('${sending.transactionId}')`,
          ]
        : []
      for (const [name, { loaded, trouble, oddCount }] of Object.entries(tables)) {
        if (trouble) troubles.push(`${name} is not syncing. ${trouble.message}`)
        if (oddCount > 0)
          troubles.push(`${oddCount} rows of ${name} do not fit its columns, and are left out.`)
        if (!loaded || !copying.delete(name)) continue
        const [counted] = await db.outOfTurn(`SELECT count(*)::int FROM public.${quote(name)}`)
        say(`Copied ${name}: ${z.object({ count: z.number() }).parse(counted).count} rows.`)
      }
      return { troubles, isReady: Object.values(tables).every(({ ready }) => ready) }
    },
  }
}
