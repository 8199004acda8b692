import type { ColumnTypes } from '@write-patterns/model/comparisons'
import {
  allow,
  type Filter,
  nameOf,
  type Reference,
  Rejected,
  type Table,
  type TableRules,
} from '@write-patterns/writer'
import { assertComparable, assertNoSubquery, scopeWhere } from './shape-where.ts'

/** What a client receives. The server fixes all of it; the client only says how far it has read. */
export interface Shape {
  where?: string
  params?: string[]
  /** Default: all. Must include the key. A `writeIdColumn` is of use only if it is here too. */
  columns?: string[]
  replica?: 'default' | 'full'
  /** Lets shared caches keep replies. Only for a shape that the URL alone decides. */
  public?: boolean
}

export interface TableShape extends Shape {
  table: string
}

export interface DeclaredTable<Context> {
  rules: Table<Context>
  /** The declaration's own `shape`. */
  declaredShape?: Shape | ((context: Context) => Shape) | undefined
  /** Without `types`, a scope on an enum lacks the cast that Electric needs, and no comparison is checked. */
  shape(context: Context, types?: ColumnTypes): TableShape
}

export interface Declaration<Row, Context>
  extends Omit<TableRules<Row, Context>, 'shapeFilter' | 'shapeColumns' | 'references'> {
  /** Columns that must be null, or hold the key of one of the caller's rows in that table. */
  references?: { [Column in keyof Row & string]?: Reference<DeclaredTable<Context>> }
  shape?: Shape | ((context: Context) => Shape)
}

/**
 * Declares a table once, for reading and writing. Unless its shape has a `where` of its own,
 * a request sees the rows that it may write: those in its `scope`.
 */
export function declareTable<Row, Context>(
  declaration: Declaration<Row, Context>,
): DeclaredTable<Context> {
  const { shape } = declaration
  const parents = Object.entries<Reference<DeclaredTable<Context>> | undefined>(
    declaration.references ?? {},
  )
  const rules: Table<Context> = {
    ...allow<Row, Context>({ ...declaration, references: {}, shapeFilter, shapeColumns }),
    references: Object.fromEntries(
      parents.map(([column, parent]) => [column, rulesOf(column, parent)]),
    ),
  }

  function ownShape(context: Context): Shape | undefined {
    return typeof shape === 'function' ? shape(context) : shape
  }

  function shapeFilter(context: Context): Filter | undefined {
    const { where, params } = writersShape(context)
    return where ? { where, params } : undefined
  }

  function shapeColumns(context: Context): string[] | undefined {
    return writersShape(context).columns
  }

  function writersShape(context: Context): Shape {
    try {
      return ownShape(context) ?? {}
    } catch (error) {
      // Someone who may not read a table may still be allowed to write to it.
      if (error instanceof Rejected) return { where: 'false' }
      throw error
    }
  }

  return {
    rules,
    declaredShape: shape,
    shape(context: Context, types?: ColumnTypes): TableShape {
      const own = { table: nameOf(rules), ...ownShape(context) }
      const scope = rules.scope?.(context)
      if (own.where) assertNoSubquery(rules.name, own.where)
      const whole = own.where || !scope ? own : { ...own, ...scopeWhere(rules.name, scope, types) }
      const { where, params } = whole
      if (where && types) assertComparable(rules.name, { where, params }, types)
      return whole
    },
  }
}

function rulesOf<Context>(
  column: string,
  parent: Reference<DeclaredTable<Context>> | undefined,
): Reference<Table<Context>> {
  if (!parent) throw new Error(`The table that ${column} references is not declared yet.`)
  if (parent === 'self') return parent
  return typeof parent === 'function' ? () => parent().rules : parent.rules
}
