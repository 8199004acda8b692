import { allow, matching, nameOf, type Table, type TableRules } from '@write-patterns/writer'

/** What a client receives. The server fixes all of it; the client only says how far it has read. */
export interface Shape {
  where?: string
  params?: string[]
  /** Default: all. Must include the table's `writeIdColumn`, or a write may never be confirmed. */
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
  shape(context: Context): TableShape
}

/**
 * Declares a table once, for reading and writing. Unless its shape has a `where` of its own,
 * a request sees the rows that it may write: those in its `scope`.
 */
export function declareTable<Row, Context>(
  declaration: TableRules<Row, Context> & { shape?: Shape | ((context: Context) => Shape) },
): DeclaredTable<Context> {
  const { shape } = declaration
  const rules = allow<Row, Context>(declaration)

  return {
    rules,
    shape(context: Context): TableShape {
      const own = typeof shape === 'function' ? shape(context) : shape
      const scope = rules.scope?.(context)
      const scoped = scope &&
        !own?.where && { where: matching(scope), params: Object.values(scope) }
      return { table: nameOf(rules), ...own, ...scoped }
    },
  }
}
