import { BY_ID, rowId, spell, type Types } from '@write-patterns/model/keys'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { fromWire, mapValues, type Values } from '@write-patterns/model/values'
import type { Row, Write } from '@write-patterns/model/write'
import * as z from 'zod'
import { cached } from './state/lazy.ts'

/** All that the core knows about a table. Two with the same `name` are the same table. */
export interface Table<T extends object = object> {
  name: string
  /** A row as it is read. It never changes what is stored or sent. */
  schema: z.ZodObject & z.ZodType<T>
  /** The primary key's columns. Default: `['id']`. */
  key?: readonly string[] | undefined
  /** Where its shape is, under the client's `api`. Default: `/shapes/<name>`. */
  url?: string | undefined
}

export function defineTable<T extends object>(
  table: Table<T> & { key?: readonly NoInfer<keyof T>[] },
): Table<T> {
  const { name, schema, key = BY_ID } = table
  if (key.length > 0 && key.every((column) => Object.hasOwn(schema.shape, column))) return table
  throw new Error(
    `The schema of "${name}" must have each column of its key, ${JSON.stringify(key)}.`,
  )
}

type Columns<T> = NoInfer<Partial<T>>

/** As the app makes it. Only its `TableWrite` is stored. */
export type MadeWrite = TableWrite &
  Pick<Transaction, 'params' | 'field'> & { schema?: z.ZodObject }

/** Columns that are left out are left to the server. */
export function insert<T extends object>(
  { name, key, schema }: Table<T>,
  row: Columns<T>,
): MadeWrite {
  return { table: name, key, operation: 'insert', value: row as TableWrite['value'], schema }
}

/** Give the whole row if you have it, so that a notice can say which one it was. */
export function update<T extends object>(
  table: Table<T>,
  row: Row | Columns<T>,
  changes: Columns<T>,
): TableWrite {
  const { value, ...write } = remove(table, row)
  return { ...write, operation: 'update', value: { ...value, ...mapValues(changes, (to) => to) } }
}

export function remove<T extends object>(
  { name, key }: Table<T>,
  row: Row | Columns<T>,
): TableWrite {
  const original: Values = { ...row }
  const value = Object.fromEntries((key ?? BY_ID).map((column) => [column, original[column]]))
  return { table: name, key, operation: 'delete', value: value as TableWrite['value'], original }
}

export interface RowReader {
  get<T extends object>(table: Table<T>, key: Columns<T>): T | undefined
  all<T extends object>(table: Table<T>): T[]
}

export function readerOf(
  rowsOf: <T extends object>(table: Table<T>) => ReadonlyMap<string, T>,
  typesOf?: Place['typesOf'],
): RowReader {
  return {
    get: (table, key) => rowsOf(table).get(rowId(table.key ?? BY_ID, key, typesOf?.(table.name))),
    all: (table) => [...rowsOf(table).values()],
  }
}

/** Where rows are shown. A client is one. */
export interface Place {
  params(): string
  typesOf(table: string): Types | undefined
}

/**
 * These transactions' writes to one table, with values as that table's rows have them. Given a
 * client, only those made for its rows, and each `rowId` is spelt as in its synced rows.
 */
export function writesTo<T extends object>(
  table: Table<T>,
  transactions: readonly Transaction[],
  place?: Place,
): (Write<T> & { rowId: string })[] {
  const [here, types] = [place?.params(), place?.typesOf(table.name)]
  const known = cached(cached(readBefore, table.schema, newCache), types ?? table.schema, newCache)

  return transactions.flatMap(({ writes, params, ...progress }) => {
    if (place && (params ?? here) !== here) return []
    const changes = cached(known, writes, () => new Map<string, object[]>())
    // A row that the server has yet to complete can only be taken on trust.
    return cached(changes, table.name, () => read(table, writes, types))
      .map((change) => ({ ...progress, ...change }) as Write<T> & { rowId: string })
      .filter(
        ({ operation, value }) => !(place && operation === 'insert' && isOutdated(table, value)),
      )
  })
}

/** It has a column that the schema lacks, and lacks one that it requires, as after a rename. */
const isOutdated = ({ schema: { shape } }: Table, row: object): boolean =>
  Object.keys(row).some((column) => !(column in shape)) &&
  Object.keys(shape).some(
    (column) => !(column in row || z.safeParse(shape[column], undefined).success),
  )

// Without this, every render would parse a whole backlog again. By schema, types, writes and table.
type Cache<T> = WeakMap<object, T>
const readBefore: Cache<Cache<Cache<Map<string, object[]>>>> = new WeakMap()
const newCache = <T>(): Cache<T> => new WeakMap()

function read(
  { name, schema, key = BY_ID }: Table,
  writes: readonly TableWrite[],
  types?: Types,
): object[] {
  // A reference must equal its parent's key, however it was typed. Never by a guess: text keeps its case.
  const respelt = (row: Values): Values =>
    mapValues(row, (value, column) =>
      types?.[column] === 'uuid' && typeof value === 'string' ? spell('uuid', value) : value,
    )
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
      rowId: rowId(key, value, types),
      value: { ...(operation === 'insert' && defaults(value)), ...asRead(schema, respelt(value)) },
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
