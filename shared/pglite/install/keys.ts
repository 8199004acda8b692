import { quote } from '../sql.ts'
import type { Column, Described } from './catalog.ts'

// SQL that leads between a row's key and its id, which is one text however many columns the key has.

const columnsOf = ({ key, columns }: Described): Column[] =>
  key.flatMap((name) => columns.filter((column) => column.name === name))

/** `s."shop", s."sku"` */
export const keyOf = ({ key }: Described, row?: string): string =>
  key.map((name) => `${row ? `${row}.` : ''}${quote(name)}`).join()

export const joinId = (parts: string[]): string =>
  parts.length === 1 ? `${parts[0]}` : `to_json(ARRAY[${parts}])::text`

/** A row's id. Equal keys have equal ids. */
export function idOf(table: Described, row: string): string {
  const spell = ({ name, base }: Column): string =>
    `${base === 'numeric' ? 'trim_scale' : ''}(${row}.${quote(name)})::text`
  return joinId(columnsOf(table).map(spell))
}

export function partsOf(table: Described, id: string): [text: string, type: string][] {
  const part = (index: number): string =>
    table.key.length > 1 ? `(${id}::jsonb ->> ${index})` : id
  return columnsOf(table).map(({ type }, index) => [part(index), type])
}

export const keyIn = (table: Described, id: string): string[] =>
  partsOf(table, id).map(([part, type]) => `${part}::${type}`)
