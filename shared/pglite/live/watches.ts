import { parseRow } from '@write-patterns/client/read/synced'
import { cached } from '@write-patterns/client/state/lazy'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { asRead, type Table } from '@write-patterns/client/table'
import { transactionSchema } from '@write-patterns/model/transaction'
import { troubleSchema } from '@write-patterns/model/trouble'
import type { Values } from '@write-patterns/model/values'
import * as z from 'zod'
import { quote } from '../sql.ts'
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
const loadingSchema = z.object({ done: z.number(), total: z.number().optional() })
const loadingsSchema = z.record(z.string(), loadingSchema.nullable())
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

/** A row that does not fit its schema. */
export class Odd {
  readonly why: [id: string, reason: string]
  constructor(...why: Odd['why']) {
    this.why = why
  }
}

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
        // With no news, another tab has taken over, and starts again.
        setLoadings(
          news ? { ...loadings.current(), ...loadingsSchema.parse(JSON.parse(news)) } : {},
        )
      })
    },
  }
}

function ownRows<T>(table: string, row: string, schema: z.ZodType<T>): Query<T> {
  const all = `SELECT id::text AS "sync.id", ${row} AS row FROM ${table} v`
  const parse = (given: unknown): T => schema.parse((given as Values).row)
  return { table, statement: [all], narrowed: `${all} WHERE id = ANY ($1)`, parse }
}

function appRows({ name, schema }: Table): Query<unknown> {
  function parse(given: unknown): unknown {
    const { 'sync.id': id, 'sync.pending': isPending, ...row } = given as Values
    const parsed = parseRow(schema, row)
    if (typeof parsed !== 'string') return parsed
    // A row that the server has yet to complete can only be taken on trust.
    return isPending ? asRead(schema, row) : new Odd(String(id), parsed)
  }
  const narrowed = `SELECT * FROM sync.find(NULL::sync.${quote(`${name}_synced`)}, $1)`
  return { table: name, statement: [`TABLE sync.${quote(`${name}_keyed`)}`], narrowed, parse }
}
