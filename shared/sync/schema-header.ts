import type { TableColumn } from './table.ts'

const INTERVAL_FIELDS: [name: string, bit: number][] = [
  ['YEAR', 2],
  ['MONTH', 1],
  ['DAY', 3],
  ['HOUR', 10],
  ['MINUTE', 11],
  ['SECOND', 12],
]

/** The `electric-schema` header, by which a client parses values. */
export function schemaHeader(columns: TableColumn[]): string {
  const entries = columns.map((column) => [
    column.name,
    {
      type: column.type,
      pk_index: column.keyIndex ?? undefined,
      not_null: column.notNull || undefined,
      dims: column.dims || undefined,
      ...(column.typeMod >= 0 && modifiers(column)),
    },
  ])
  // A header holds only ASCII, and a column's name can be in any script.
  return JSON.stringify(Object.fromEntries(entries)).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

function modifiers({ type, typeMod }: TableColumn): object {
  if (type === 'varchar') return { max_length: typeMod - 4 }
  if (type === 'bpchar') return { length: typeMod - 4 }
  if (type === 'bit') return { length: typeMod }
  if (type === 'varbit') return { max_length: typeMod }
  if (type === 'numeric')
    return { precision: (typeMod - 4) >> 16, scale: ((typeMod - 4) << 21) >> 21 }
  if (type.startsWith('time')) return { precision: typeMod }
  if (type !== 'interval') return { type_mod: typeMod }

  const [range, precision] = [typeMod >> 16, typeMod & 0xffff]
  const fields = INTERVAL_FIELDS.filter(([, bit]) => range & (1 << bit)).map(([name]) => name)
  return {
    precision: precision === 0xffff ? undefined : precision,
    fields: range === 0x7fff ? undefined : [...new Set([fields[0], fields.at(-1)])].join(' TO '),
  }
}
