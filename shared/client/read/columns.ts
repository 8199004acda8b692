import { BY_ID, mapValues, rowId, type Types } from '@write-patterns/model'
import { parse as parseArray } from 'postgres-array'
import * as z from 'zod'
import type { ReadChange } from './batch.ts'

export class WrongKey extends Error {
  constructor(table: string, real: readonly string[], given: readonly string[]) {
    const [actual, declared] = [JSON.stringify(real), JSON.stringify(given)]
    super(`The key of "${table}" is ${actual}, but this app has ${declared}.`)
  }
}

export type Columns = { types: Types; read: ReadChange }

const headerSchema = z.record(
  z.string(),
  z.object({ type: z.string(), dims: z.number().optional(), pk_index: z.number().optional() }),
)

/** How to read a shape's rows, from its header `electric-schema`. `asText` parses no value. */
export function columnsOf(table: string, header: string, key = BY_ID, asText = false): Columns {
  const columns = headerSchema.parse(JSON.parse(header))
  const types = mapValues(columns, ({ type, dims }) => (dims ? 'array' : type))
  const primary = Object.keys(columns).filter((name) => columns[name]?.pk_index !== undefined)
  const isPrimary = key.length === primary.length && key.every((each) => primary.includes(each))
  // Another key will do, as when the shape fixes the rest, while it pairs off with Electric's own.
  const [owners, ids] = [new Map<string, string>(), new Map<string, string>()]

  function parseColumn(text: unknown, name: string): unknown {
    const { type = 'text', dims } = columns[name] ?? {}
    if (typeof text !== 'string') return text
    return dims ? parseArray(text, (element) => parse(type, element)) : parse(type, text)
  }

  const read: ReadChange = ({ key: owner = '', value = {}, headers }) => {
    const values = asText ? value : mapValues(value, parseColumn)
    const id = rowId(key, values, asText ? {} : types)
    const isPaired = (owners.get(id) ?? owner) === owner && (ids.get(owner) ?? id) === id
    // Rows would merge, or double.
    if (!isPaired || key.some((column) => value[column] == null))
      throw new WrongKey(table, primary, key)
    if (headers.operation === 'delete') {
      owners.delete(id)
      ids.delete(owner)
    } else if (!isPrimary) {
      owners.set(id, owner)
      ids.set(owner, id)
    }
    return [id, values]
  }
  return { types, read }
}

/** As Electric's own client does. Any other type stays as Postgres's text. */
function parse(type: string, text: string): unknown {
  if (/^(int[24]|float[48])$/.test(type)) return Number(text)
  if (type === 'json' || type === 'jsonb') return JSON.parse(text)
  if (type === 'bool') return text.startsWith('t')
  return type === 'int8' ? BigInt(text) : text
}
