import type { ApiColumn, ApiTable } from '@write-patterns/model/schema'
import { literal, quote } from '@write-patterns/pglite/sql'

/** A shape can leave columns out, but a row is known by its key. */
export function canFollow({ key, columns }: ApiTable): boolean {
  return key.every((column) => columns.some(({ name }) => name === column))
}

/** The CREATE TABLEs that an app would have given pattern 4. */
export function createTables(tables: ApiTable[]): string {
  const enums = new Map(
    tables.flatMap(({ columns }) =>
      columns.flatMap((c) => (c.enum ? [[c.enum.name, c.enum.labels] as const] : [])),
    ),
  )
  const types = [...enums].map(
    ([name, labels]) => `CREATE TYPE ${quote(name)} AS ENUM (${labels.map(literal)});`,
  )

  const made = tables.map(({ name, key, columns }, index) => {
    const earlier = tables.slice(0, index).map((table) => table.name)
    return `CREATE TABLE ${quote(name)} (${columns.map((column) => define(column, earlier))}, PRIMARY KEY (${key.map(quote)}));`
  })
  return [...types, ...made].join('\n')
}

function define(column: ApiColumn, earlier: string[]): string {
  const { name, type, isArray, notNull, parent, default: fallback } = column
  const parts = [
    quote(name),
    `${column.enum ? `declared.${quote(column.enum.name)}` : type}${isArray ? '[]' : ''}`,
    notNull && 'NOT NULL',
    fallback && `DEFAULT ${fallback === 'now' ? 'now()' : literal(fallback.value)}`,
    parent && earlier.includes(parent) && `REFERENCES ${quote(parent)} ON DELETE CASCADE`,
  ]
  return parts.filter(Boolean).join(' ')
}

/** Each table and column, such as `todos.title (text)`, to tell a person what has changed. */
export function namesIn(tables: ApiTable[]): string[] {
  return tables.flatMap((table) =>
    table.columns.map(({ name, type }) => `${table.name}.${name} (${type})`),
  )
}
