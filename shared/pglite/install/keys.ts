import { type Column, type Described, quote } from './catalog.ts'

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
  return joinId(
    columnsOf(table).map(
      ({ name, base }) => `${base === 'numeric' ? 'trim_scale' : ''}(${row}.${quote(name)})::text`,
    ),
  )
}

/** Each part of an id, put through `use`. By default, the key's values. */
export function keyIn(
  table: Described,
  id: string,
  use = (part: string, type: string): string => `${part}::${type}`,
): string[] {
  return columnsOf(table).map(({ type }, index, all) =>
    use(all.length === 1 ? id : `(${id}::jsonb ->> ${index})`, type),
  )
}
