import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { fromWire, mapValues, type Values } from '@write-patterns/model/values'
import type { Row, Write } from '@write-patterns/model/write'
import * as z from 'zod'

/** All that a mechanism knows about the rows it carries. */
export interface Table<T extends Row> {
  name: string
  /** A row as it is read. It never changes what is stored or sent. */
  schema: z.ZodObject & z.ZodType<T>
}

type Columns<T> = NoInfer<Partial<T>>

/** Columns that are left out are left to the server. */
export function insert<T extends Row>(table: Table<T>, row: Row & Columns<T>): TableWrite {
  return { table: table.name, operation: 'insert', value: row }
}

/** Give the whole row if you have it, so that a notice can say which one it was. */
export function update<T extends Row>(table: Table<T>, row: Row, changes: Columns<T>): TableWrite {
  const value = { ...changes, id: row.id }
  return { table: table.name, operation: 'update', value, original: { ...row } }
}

export function remove<T extends Row>(table: Table<T>, row: Row): TableWrite {
  return { table: table.name, operation: 'delete', value: { id: row.id }, original: { ...row } }
}

/** These transactions' writes to one table, with values as that table's rows have them. */
export function writesTo<T extends Row>(
  table: Table<T>,
  transactions: readonly Transaction[],
): Write<T>[] {
  const known = readBefore.get(table) ?? new WeakMap()
  readBefore.set(table, known)

  return transactions.flatMap(({ writes, ...progress }) => {
    const changes: object[] = known.get(writes) ?? read(table, writes)
    known.set(writes, changes)
    // A row that the server has yet to complete can only be taken on trust.
    return changes.map((change) => ({ ...progress, ...change }) as Write<T>)
  })
}

// Without this, every render would parse a whole backlog again.
const readBefore: WeakMap<Table<Row>, WeakMap<object, object[]>> = new WeakMap()

function read({ name, schema }: Table<Row>, writes: readonly TableWrite[]): object[] {
  // The schema's defaults stand in for what an insert left out, until the server's values arrive.
  function defaults(given: Values): Values {
    const leftOut = Object.entries(schema.shape).filter(([column]) => !(column in given))
    const values = leftOut.map(([column, field]) => [column, z.safeParse(field, undefined).data])
    return Object.fromEntries(values.filter(([, value]) => value !== undefined))
  }

  return writes
    .filter(({ table }) => table === name)
    .map(({ operation, value, original }) => ({
      operation,
      value: { ...(operation === 'insert' && defaults(value)), ...asRead(schema, value) },
      original: original && asRead(schema, original),
    }))
}

/** Column by column, and refusing none: a row that has not yet synced may be incomplete. */
export function asRead({ shape }: z.ZodObject, row: object): Values {
  return mapValues(row, (sent, column) => {
    const field = Object.hasOwn(shape, column) ? shape[column] : undefined
    const value = fromWire(field, sent)
    return (field && z.safeParse(field, value).data) ?? value
  })
}
