import { parseRow } from '@write-patterns/client/read/synced'
import { cached } from '@write-patterns/client/state/lazy'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { asRead, type Table } from '@write-patterns/client/table'
import type { Values } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import { inSync } from '../sql.ts'
import { loadingsSchema, troubleSchema } from '../sync/replicate.ts'
import type { Remote } from '../tabs/protocol.ts'
import { createLive, type Live, type Query, type Result } from './live.ts'

/** What the hooks subscribe to. */
export interface Watches extends Live {
  rowsOf<T extends object>(table: Table<T>): Store<Result<T | Odd>>
  outbox: Store<Result<z.infer<typeof storedSchema>>>
  state: Store<Result<z.infer<typeof stateSchema>>>
  /** The last that was heard of each table's progress. It means nothing once the table has loaded. */
  loadings: Store<z.infer<typeof loadingsSchema>>
  follow(db: Remote): void
}

const storedSchema = transactionSchema.and(z.object({ seq: z.number() }))
const tableStateSchema = z.object({
  key: z.array(z.string()),
  ready: z.boolean(),
  loaded: z.boolean(),
  trouble: troubleSchema.optional(),
  oddCount: z.number(),
  firstOdd: z.tuple([z.string(), z.string()]).optional(),
})
const stateSchema = z.object({
  sending_through: z.number(),
  sending: troubleSchema.optional(),
  tables: z.record(z.string(), tableStateSchema),
})

export const UNREADABLE: string = 'Some stored data cannot be read. It was left as it is.'

/** Stands for a row that does not fit its schema. */
export type Odd = [id: string, reason: string]

export function createWatches(read: Remote['read']): Watches {
  const live = createLive(read)
  const tables = new WeakMap<object, Map<string, Store<Result<unknown>>>>()
  const [loadings, setLoadings] = createStore({})

  return {
    ...live,
    outbox: live.watch(ownRows('sync.transactions', 'to_jsonb(v) || notes', storedSchema)),
    state: live.watch(ownRows('sync.state', 'json_strip_nulls(to_json(v))', stateSchema)),
    rowsOf<T extends object>(table: Table<T>) {
      const byName = cached(tables, table.schema, () => new Map())
      return cached(byName, table.name, () => live.watch(appRows(table))) as Store<Result<T | Odd>>
    },
    loadings,
    follow(db) {
      db.listen('rows', live.hear)
      db.listen('progress', ([news]) => {
        const now = news && loadingsSchema.parse(JSON.parse(news))
        // With no news, another tab has taken over, and starts again.
        setLoadings(now ? { ...loadings.current(), ...now } : {})
      })
    },
  }
}

function ownRows<T>(table: string, row: string, schema: z.ZodType<T>): Query<T> {
  const all = `SELECT id::text AS "sync.id", ${row} AS row FROM ${table} v`
  const parse = (given: unknown): T => schema.parse((given as Values).row)
  return { table, statement: (ids) => (ids ? [`${all} WHERE id = ANY ($1)`, [ids]] : [all]), parse }
}

function appRows({ name, schema }: Table): Query<unknown> {
  function parse(given: unknown): unknown {
    const { 'sync.id': id, 'sync.pending': isPending, ...row } = given as Values
    const parsed = parseRow(schema, row)
    if (typeof parsed !== 'string') return parsed
    // A row that the server has yet to complete can only be taken on trust.
    return isPending ? asRead(schema, row) : ([String(id), parsed] satisfies Odd)
  }
  const all = `TABLE ${inSync(name, 'keyed')}`
  const some = `SELECT * FROM sync.find(NULL::${inSync(name, 'synced')}, $1)`
  return { table: name, statement: (ids) => (ids ? [some, [ids]] : [all]), parse }
}
