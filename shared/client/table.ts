import type {
  Progress,
  Row,
  TableWrite,
  Transaction,
  Types,
  Values,
  Write,
} from '@write-patterns/model'
import {
  BY_ID,
  fieldIn,
  fromWire,
  mapValues,
  rowId,
  spell,
  temporaryKeysOf,
} from '@write-patterns/model'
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

type Columns<T> = NoInfer<Partial<T>>
type Keyed<T> = { key?: readonly NoInfer<keyof T>[] }

export function defineTable<T extends object>(table: Table<T> & Keyed<T>): Table<T> {
  const { name, schema, key = BY_ID } = table
  if (key.length > 0 && key.every((column) => Object.hasOwn(schema.shape, column))) return table
  const columns = JSON.stringify(key)
  throw new Error(`The schema of "${name}" must have each column of its key, ${columns}.`)
}

/** As the app makes it. Only its `TableWrite` is stored. */
export type MadeWrite = TableWrite &
  Pick<Transaction, 'params' | 'field'> & { schema?: z.ZodObject }

/** Columns that are left out are left to the server. */
export function insert<T extends object>(table: Table<T>, row: Columns<T>): MadeWrite {
  const { name, key, schema } = table
  return { table: name, key, operation: 'insert', value: row as TableWrite['value'], schema }
}

/** Give the whole row if you have it, so that a notice can say which one it was. */
export function update<T extends object>(
  table: Table<T>,
  row: Row | Columns<T>,
  changes: Columns<T>,
): TableWrite {
  const { value, ...write } = remove(table, row)
  return { ...write, operation: 'update', value: { ...value, ...mapValues(changes) } }
}

export function remove<T extends object>(table: Table<T>, row: Row | Columns<T>): TableWrite {
  const { name, key } = table
  const original: Values = { ...row }
  const value = Object.fromEntries((key ?? BY_ID).map((column) => [column, original[column]]))
  return { table: name, key, operation: 'delete', value: value as TableWrite['value'], original }
}

export interface RowReader {
  get<T extends object>(table: Table<T>, key: Columns<T>): T | undefined
  all<T extends object>(table: Table<T>): T[]
}
type RowsOf = <T extends object>(table: Table<T>) => ReadonlyMap<string, T>

export function readerOf(rowsOf: RowsOf, typesOf?: Place['typesOf']): RowReader {
  return {
    get: (table, key) => rowsOf(table).get(rowId(table.key, key, typesOf?.(table.name))),
    all: (table) => [...rowsOf(table).values()],
  }
}

/** Where rows are shown. A client is one. */
export interface Place {
  params(): string
  typesOf(table: string): Types | undefined
  /** Whether this table's synced rows hold the transaction. */
  holds(table: string, transaction: Progress & { id: string }): boolean
}

/** These transactions' writes to one table, as its rows have them. Given a client, only those for its rows. */
export function writesTo<T extends object>(
  table: Table<T>,
  transactions: readonly Transaction[],
  place?: Place,
): (Write<T> & { rowId: string })[] {
  const [here, types] = [place?.params(), place?.typesOf(table.name)]
  const known = cached(cached(readBefore, table.schema, newCache), types ?? table.schema, newCache)

  return transactions.flatMap(({ writes, params, ...progress }) => {
    if (place && (params ?? here) !== here) return []
    // The row with the server's key replaces the predicted one, though other tables may be behind.
    const isReplaced = (write: TableWrite): unknown =>
      progress.call && temporaryKeysOf(write).length > 0 && place?.holds(table.name, progress)
    return writes
      .filter((write) => write.table === table.name)
      .filter((write) => !(place && (isOutdated(table, write) || isReplaced(write))))
      .map((write) => ({ ...progress, ...cached(known, write, () => read(table, write, types)) }))
  }) as (Write<T> & { rowId: string })[]
}

/** An insert with a column that the schema lacks, and without one that it requires, as after a rename. */
const isOutdated = ({ schema: { shape } }: Table, { operation, value }: TableWrite): boolean =>
  operation === 'insert' &&
  Object.keys(value).some((column) => !(column in shape)) &&
  Object.keys(shape).some((name) => !(name in value || z.safeParse(shape[name], undefined).success))

// Without this, every render would parse a whole backlog again. By schema, types and write.
const readBefore: WeakMap<object, WeakMap<object, WeakMap<TableWrite, object>>> = new WeakMap()
const newCache = <K extends object, V>(): WeakMap<K, V> => new WeakMap()

function read({ schema, key }: Table, write: TableWrite, types?: Types): object {
  const { operation, value, original } = write
  // A reference must equal its parent's key, however it was typed. Never by a guess: text keeps its case.
  const respelt = mapValues(value, (each, column) =>
    types?.[column] === 'uuid' && typeof each === 'string' ? spell('uuid', each) : each,
  )
  // The schema's defaults stand in for what an insert left out, until the server's values arrive.
  const leftOut = operation === 'insert' ? schema.shape : {}
  const defaults = mapValues(leftOut, (field, name) =>
    name in value ? undefined : z.safeParse(field, undefined).data,
  )
  return {
    operation,
    rowId: rowId(key, value, types),
    value: { ...mapValues(defaults), ...asRead(schema, respelt) },
    original: original && asRead(schema, original),
  }
}

/** Column by column, and refusing none: a row that has not yet synced may be incomplete. */
export function asRead({ shape }: z.ZodObject, row: object): Values {
  return mapValues(row, (sent, column) => {
    const field = fieldIn(shape, column)
    const value = fromWire(field, sent)
    return (field && z.safeParse(field, value).data) ?? value
  })
}
