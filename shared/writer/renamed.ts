import type { Values } from './formats.ts'

/** Each old name of a column, with its name now. */
export type Renamed = Record<string, string>

export function nameNow(column: string, renamed: Renamed = {}): string {
  return Object.hasOwn(renamed, column) ? `${renamed[column]}` : column
}

/** A row that has a column under both names keeps the value of the new one. */
export function withNamesNow(values: Values, renamed?: Renamed): Values {
  const entries = Object.entries(values).flatMap(([column, value]): [string, unknown][] => {
    const name = nameNow(column, renamed)
    return name !== column && Object.hasOwn(values, name) ? [] : [[name, value]]
  })
  return Object.fromEntries(entries)
}
