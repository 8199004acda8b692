import type { Operation } from '@write-patterns/model/wire'
import type * as z from 'zod'
import type { Values } from './formats.ts'
import type { Filter } from './statements.ts'
import type { Database } from './transaction.ts'

type Awaitable<T> = T | Promise<T>

/** A write that has passed its table's schema. */
export interface Change<Row> {
  operation: Operation
  /** The primary key. An insert's lacks any column that the server assigns. */
  key: Partial<Row>
  /** The columns to store: none for a delete, and no key columns for an update. */
  values: Partial<Row>
}

/** A table, or a function that gives one which is declared later, or the table itself. */
export type Reference<Parent> = Parent | (() => Parent) | 'self'

/**
 * What clients may do to one table. Callbacks refuse a write by throwing `Rejected`.
 * They can run more than once for a write, so their only effects must go through `db`.
 */
export interface TableRules<Row, Context> {
  table: string
  /** The Postgres schema that holds the table. Default: `public`. */
  namespace?: string
  /** What clients call the table. Default: `table`. */
  name?: string
  /** A whole row. An insert need give only `accept.insert`, and an update is parsed field by field. */
  schema: z.ZodObject & z.ZodType<Row>
  /** Default: `['id']`. */
  key?: (keyof Row & string)[]
  /** The operations allowed, each with the columns that a client may set. */
  accept: { insert?: (keyof Row & string)[]; update?: (keyof Row & string)[]; delete?: true }
  /** Columns that mark the caller's rows. They are set on insert and matched on load. */
  scope?(context: Context): Record<string, string>
  /**
   * A uuid column that gets the idempotency key on every insert and update. An update to the same
   * values then still comes back through sync, which saves its client a read.
   */
  writeIdColumn?: string
  /** Each old name that a client may still send, with the column's name now. */
  renamed?: Record<string, keyof Row & string>
  /** Columns that must be null, or hold the key of one of the caller's rows in that table. */
  references?: { [Column in keyof Row & string]?: Reference<Table<Context>> }
  /** What to tell a person whose write to this table breaks the constraint of that name. */
  messages?: Record<string, string>
  /** The rows that the caller syncs, if they are not simply those in `scope`. */
  shapeFilter?(context: Context): Filter | undefined
  /** The columns that the caller syncs, if not all. */
  shapeColumns?(context: Context): string[] | undefined

  /** Runs on every write in a request before the database is touched. */
  check?(change: Change<Row>, context: Context): Awaitable<void>
  /** Finds and locks the row for an update or delete. Default: by primary key, within `scope`. */
  load?(db: Database, key: Partial<Row>, context: Context): Promise<Row | undefined>
  /** `current` is the loaded row; an insert has none. */
  validate?(change: Change<Row> & { current?: Row }, context: Context): Awaitable<void>
  preApply?(db: Database, change: Change<Row> & { current?: Row }, context: Context): Promise<void>
  /** `stored` is the row as written, or as it was when deleted. */
  postApply?(db: Database, change: Change<Row> & { stored: Row }, context: Context): Promise<void>
}

/** Rules with their defaults filled in and their row type erased, so that one list holds many. */
export type Table<Context> = TableRules<Values, Context> & {
  namespace: string
  name: string
  key: string[]
}

/** Nothing is writable until it is allowed here. */
export function allow<Row, Context>(rules: TableRules<Row, Context>): Table<Context> {
  // The writer hands each table's callbacks only values that the same table's schema has parsed.
  const erased = rules as unknown as TableRules<Values, Context>
  return { namespace: 'public', name: rules.table, ...erased, key: erased.key ?? ['id'] }
}

/** `load` can admit a caller for whom `scope` throws. They have no scope, and so no shape. */
export function scopeIfAny<Context>(table: Table<Context>, context: Context): Values | undefined {
  try {
    return table.scope?.(context) ?? {}
  } catch {
    return undefined
  }
}
