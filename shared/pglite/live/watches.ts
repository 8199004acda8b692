import type { Store } from '@write-patterns/client/state/store'
import { asRead, type Table } from '@write-patterns/client/table'
import { type Transaction, transactionSchema } from '@write-patterns/model/transaction'
import { troubleSchema } from '@write-patterns/model/trouble'
import type { Row } from '@write-patterns/model/write'
import * as z from 'zod'
import { quote } from '../install/catalog.ts'
import type { Statement } from '../sync/host.ts'
import type { Live, Result } from './live.ts'

/** The live queries that the hooks share. */
export interface Watches {
  watch: Live['watch']
  rowsOf<T extends Row>(table: Table<T>): Store<Result<T>>
  outbox: Store<Result<Stored>>
  state: Store<Result<z.infer<typeof stateSchema>>>
}

type Stored = Transaction & { seq: number }

const storedSchema: z.ZodType<Stored> = transactionSchema.and(z.object({ seq: z.number() }))
const tableStateSchema = z.object({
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

export function createWatches({ watch }: Live): Watches {
  const tables = new Map<Table<Row>, Store<Result<unknown>>>()

  function watchOwn<T>(view: string, schema: z.ZodType<T>): Store<Result<T>> {
    const statement: Statement = [`SELECT id, to_json(v) AS row FROM ${view} v`]
    const rowSchema = z.object({ row: schema })
    return watch({ table: view, statement, parse: (row) => rowSchema.parse(row).row })
  }

  return {
    watch,
    outbox: watchOwn('sync.transactions', storedSchema),
    state: watchOwn('sync.state', stateSchema),
    rowsOf<T extends Row>(table: Table<T>) {
      const statement: Statement = [`SELECT * FROM public.${quote(table.name)}`]
      const parse = (row: unknown): unknown =>
        table.schema.safeParse(row).data ?? asRead(table.schema, row as object)
      const rows = tables.get(table) ?? watch({ table: table.name, statement, parse })
      tables.set(table, rows)
      // A row that the server has yet to complete can only be taken on trust.
      return rows as Store<Result<T>>
    },
  }
}
