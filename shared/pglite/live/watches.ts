import { parseRow } from '@write-patterns/client/read/synced'
import { cached } from '@write-patterns/client/state/lazy'
import type { Store } from '@write-patterns/client/state/store'
import { asRead, type Table } from '@write-patterns/client/table'
import type { Transaction, Values } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import { quote } from '../install/catalog.ts'
import type { Statement } from '../sync/host.ts'
import type { Live, Result } from './live.ts'
import { troubleSchema } from './trouble.ts'

/** The live queries that the hooks share. */
export interface Watches {
  watch: Live['watch']
  rowsOf<T extends object>(table: Table<T>): Store<Result<T | Odd>>
  outbox: Store<Result<Stored>>
  state: Store<Result<z.infer<typeof stateSchema>>>
}

type Stored = Transaction & { seq: number }

const storedSchema: z.ZodType<Stored> = transactionSchema.and(z.object({ seq: z.number() }))
const tableStateSchema = z.object({
  key: z.array(z.string()),
  ready: z.boolean(),
  loaded: z.boolean(),
  trouble: troubleSchema.nullable(),
  oddCount: z.number(),
  firstOdd: z.tuple([z.string(), z.string()]).nullable(),
})
const stateSchema = z.object({
  sending_through: z.number(),
  sending: troubleSchema.nullable(),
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

export function createWatches({ watch }: Live): Watches {
  const tables = new WeakMap<object, Map<string, Store<Result<unknown>>>>()

  function watchOwn<T>(table: string, row: string, schema: z.ZodType<T>): Store<Result<T>> {
    const all = `SELECT id::text AS "sync.id", ${row} AS row FROM ${table} v`
    const rowSchema = z.object({ row: schema })
    const narrowed = `${all} WHERE id = ANY ($1)`
    return watch({ table, statement: [all], narrowed, parse: (row) => rowSchema.parse(row).row })
  }

  function watchTable({ name, schema }: Table): Store<Result<unknown>> {
    function parse(given: unknown): unknown {
      const { 'sync.id': id, 'sync.pending': isPending, ...row } = given as Values
      const parsed = parseRow(schema, row)
      if (typeof parsed !== 'string') return parsed
      // A row that the server has yet to complete can only be taken on trust.
      return isPending ? asRead(schema, row) : new Odd(String(id), parsed)
    }
    const statement: Statement = [`TABLE sync.${quote(`${name}_keyed`)}`]
    const narrowed = `SELECT * FROM sync.find(NULL::sync.${quote(`${name}_synced`)}, $1)`
    return watch({ table: name, statement, narrowed, parse })
  }

  return {
    watch,
    outbox: watchOwn('sync.transactions', 'to_jsonb(v) || notes', storedSchema),
    state: watchOwn('sync.state', 'to_json(v)', stateSchema),
    rowsOf<T extends object>(table: Table<T>) {
      const byName = cached(tables, table.schema, () => new Map())
      return cached(byName, table.name, () => watchTable(table)) as Store<Result<T | Odd>>
    },
  }
}
