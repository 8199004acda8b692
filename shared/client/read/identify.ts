import type { ChangeMessage } from '@electric-sql/client'
import { BY_ID, rowId, type Types } from '@write-patterns/model/keys'
import * as z from 'zod'
import type { Table } from '../table.ts'

export type IdOf = (message: ChangeMessage) => string

export class WrongKey extends Error {
  constructor(table: string, real: readonly string[], given: readonly string[]) {
    super(
      `The key of "${table}" is ${JSON.stringify(real)}, but this app has ${JSON.stringify(given)}.`,
    )
  }
}

const headerSchema = z.record(
  z.string(),
  z.object({ type: z.string(), dims: z.number().optional(), pk_index: z.number().optional() }),
)

/** From the header `electric-schema`. A wrong key throws: rows would merge, or double. */
export function identify(
  { name, key = BY_ID }: Pick<Table, 'name' | 'key'>,
  header: string,
  asText: boolean,
): { types: Types; idOf: IdOf } {
  const columns = Object.entries(headerSchema.parse(JSON.parse(header)))
  const types = Object.fromEntries(
    columns.map(([column, { type, dims }]) => [column, dims ? 'array' : type]),
  )
  const primary = columns
    .filter(([, { pk_index }]) => pk_index !== undefined)
    .map(([column]) => column)
  const isPrimary = key.length === primary.length && key.every((each) => primary.includes(each))
  // Another key will do, as when the shape fixes the rest, while it pairs off with Electric's own.
  const [owners, ids] = [new Map<string, string>(), new Map<string, string>()]

  const idOf: IdOf = ({ key: owner, value, headers }) => {
    const id = rowId(key, value, asText ? {} : types)
    const isPaired = (owners.get(id) ?? owner) === owner && (ids.get(owner) ?? id) === id
    if (!isPaired || key.some((column) => value[column] == null))
      throw new WrongKey(name, primary, key)
    if (headers.operation === 'delete') {
      owners.delete(id)
      ids.delete(owner)
    } else if (!isPrimary) {
      owners.set(id, owner)
      ids.set(owner, id)
    }
    return id
  }
  return { types, idOf }
}
