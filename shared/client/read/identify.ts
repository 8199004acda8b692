import type { ChangeMessage } from '@electric-sql/client'
import { BY_ID, rowId, type Types } from '@write-patterns/model/keys'
import * as z from 'zod'
import type { Table } from '../table.ts'

export type IdOf = (message: ChangeMessage) => string

const headerSchema = z.record(
  z.string(),
  z.object({ type: z.string(), dims: z.number().optional(), pk_index: z.number().optional() }),
)

/** From the header `electric-schema`. A key that does not tell rows apart throws: they would merge. */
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
  // A shorter key will do if the shape fixes the rest. Electric's own key then shows any clash.
  const owners = primary.every((column) => key.includes(column))
    ? undefined
    : new Map<string, string>()

  const idOf: IdOf = ({ key: owner, value, headers }) => {
    const id = rowId(key, value, asText ? {} : types)
    if (key.some((column) => value[column] == null) || (owners?.get(id) ?? owner) !== owner) {
      throw new Error(
        `The key of "${name}" is ${JSON.stringify(primary)}, but this app has ${JSON.stringify(key)}.`,
      )
    }
    if (headers.operation === 'delete') owners?.delete(id)
    else owners?.set(id, owner)
    return id
  }
  return { types, idOf }
}
