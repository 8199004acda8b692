import pg from 'pg'
import * as z from 'zod'
import { findRows, type Search } from './find.ts'
import type { Values } from './formats.ts'
import { type Bind, equalTo, filterSql, nameOf, type Sql } from './statements.ts'
import { scopeIfAny, type Table } from './table.ts'
import type { Attempt } from './traits.ts'

const textsSchema = z.object({
  /** As text, which loses no digits and can be compared whatever the types. */
  key: z.record(z.string(), z.string().nullable()),
  whole: z.string(),
  /** The columns that the caller syncs. Null if the row is outside their shape. */
  synced: z.string().nullable(),
})

/** A row at one moment. Sync sends a message for a change exactly if `synced` differs across it. */
export interface Sight extends z.infer<typeof textsSchema> {
  row: Values
  isLocked: boolean
}

/** The row with each key, as it is now. */
export async function look<Context>(
  attempt: Attempt<Context>,
  table: Table<Context>,
  search: Search,
): Promise<(Sight | undefined)[]> {
  const found = await findRows(attempt, table, search, await sightSql(attempt, table))
  return found.map((each) => each && toSight(each.selected, each.isLocked))
}

/** What to select, or return, for `toSight`. */
export async function sightSql<Context>(
  { context, traitsOf }: Attempt<Context>,
  table: Table<Context>,
): Promise<Sql> {
  const name = nameOf(table)
  const { columns } = await traitsOf(table)
  // A shape that names a missing column cannot be read, but its table can still be written to.
  const synced = table.shapeColumns?.(context)?.filter((column) => columns.includes(column))
  const key = table.key.map(
    (column) => `${pg.escapeLiteral(column)}, ${pg.escapeIdentifier(column)}::text`,
  )
  return (bind) => `*, json_build_object(
    'key', json_build_object(${key.join(', ')}),
    'whole', ${textOf(name)},
    'synced', CASE WHEN ${inShape(table, context, bind)} THEN ${textOf(name, synced)} END
  ) AS "writer texts"`
}

export function toSight({ 'writer texts': texts, ...row }: Values, isLocked: boolean): Sight {
  return { ...textsSchema.parse(texts), row, isLocked }
}

/** Sync compares values as text too. It has no use for `=`, which json lacks and 1.0 = 1.00 passes. */
export function textOf(relation: string, columns?: string[]): string {
  const parts = columns?.map(pg.escapeIdentifier) ?? ['*']
  return `ROW(${parts.map((part) => `${relation}.${part}`).join(', ')})::text`
}

function inShape<Context>(table: Table<Context>, context: Context, bind: Bind): string {
  const filter = table.shapeFilter?.(context)
  // The line break ends any comment in it.
  if (filter) return `(${filterSql(filter, bind)}\n)`
  const scope = scopeIfAny(table, context)
  return scope ? equalTo(scope, bind) : 'false'
}
