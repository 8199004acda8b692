import { randomUUID } from 'node:crypto'
import { MAX_WRITES_PER_REQUEST, type Operation, operationSchema } from '@write-patterns/model/wire'
import * as z from 'zod'
import { parseOrReject, Rejected } from './errors.ts'

export type Values = Record<string, unknown>

/** A write as the client gave it: nothing in it is trusted yet. */
export interface UncheckedWrite {
  table: string
  operation: Operation
  value: Values
  /** Where to find the row's key, in formats that keep it apart from the changes. */
  original?: Values
}

export interface ParsedTransaction {
  /** The idempotency key, a UUID. */
  id: string
  /** A transaction that cannot be read holds the reason, so that it is rejected alone. */
  writes: UncheckedWrite[] | Rejected
  /** The keys of earlier transactions. It is rejected unless each of them was accepted. */
  needs?: string[] | undefined
}

/**
 * Turns a request's body into transactions, or throws `Rejected`.
 * `key` is the request's idempotency key, for formats that carry none of their own.
 */
export type Format = (body: unknown, key?: string) => ParsedTransaction[]

const valuesSchema = z.record(z.string(), z.unknown(), 'must be a JSON object')
const listSchema = z.array(z.unknown(), 'must be a list')
const writeSchema = z.object({ table: z.string(), operation: operationSchema, value: valuesSchema })
const needsSchema = z.array(z.guid('must be a UUID').toLowerCase(), 'must be a list').optional()
const writesSchema = z.object({
  writes: z.array(writeSchema, 'must be a list'),
  needs: needsSchema,
})
const changesSchema = z.object({
  transactions: z.array(z.looseObject({ id: z.string('must be a UUID') }), 'must be a list'),
})

/** One write, whose table, operation and key a REST route has read from the method and path. */
export function restFormat(table: string, operation: Operation, key: Values): Format {
  function read(body: unknown): UncheckedWrite {
    if (operation === 'delete') return { table, operation, value: key }
    const value = parseOrReject(valuesSchema, body, 'The body')
    return { table, operation, value, original: operation === 'update' ? key : value }
  }
  return (body, id = randomUUID()) => [{ id, writes: orRejection(() => [read(body)]) }]
}

/** `{transactions: [{id, needs?, writes: [{table, operation, value}]}]}` */
export const changesFormat: Format = (body) => {
  const { transactions } = parseOrReject(changesSchema, body, 'The body')
  const sizes = transactions.map(({ writes }) => (Array.isArray(writes) && writes.length) || 1)
  limitWrites(sizes.reduce((sum, size) => sum + size, 0))

  return transactions.map((transaction) => ({
    id: transaction.id,
    needs: needsSchema.safeParse(transaction.needs).data,
    writes: orRejection(() => parseOrReject(writesSchema, transaction, 'The transaction').writes),
  }))
}

const syncMetadata = z.object({
  relation: z.union(
    [z.string(), z.tuple([z.string(), z.string()]), z.tuple([z.string()])],
    "must name the table: set params.table in the collection's shapeOptions",
  ),
})
const mutationSchema = z.discriminatedUnion('type', [
  z.object({ syncMetadata, type: z.literal('insert'), modified: valuesSchema }),
  z.object({
    syncMetadata,
    type: z.literal('update'),
    original: valuesSchema,
    changes: valuesSchema,
  }),
  z.object({ syncMetadata, type: z.literal('delete'), original: valuesSchema }),
])

/** `{transaction: [...mutations]}`, as TanStack DB serialises them. */
export const tanstackFormat: Format = (body, id = randomUUID()) => {
  const { transaction } = parseOrReject(z.object({ transaction: listSchema }), body, 'The body')
  limitWrites(transaction.length)
  return [{ id, writes: orRejection(() => transaction.map(fromMutation)) }]
}

function fromMutation(input: unknown): UncheckedWrite {
  const mutation = parseOrReject(mutationSchema, input, 'A mutation')
  const path = [mutation.syncMetadata.relation].flat()
  const write = { table: path.join('.').replace(/^public\./, ''), operation: mutation.type }

  if (mutation.type === 'insert') return { ...write, value: ownColumns(mutation.modified) }
  if (mutation.type === 'delete') return { ...write, value: mutation.original }
  return { ...write, value: ownColumns(mutation.changes), original: mutation.original }
}

/** TanStack DB adds fields of its own to each row, such as `$synced`. */
function ownColumns(row: Values): Values {
  return Object.fromEntries(Object.entries(row).filter(([name]) => !name.startsWith('$')))
}

function limitWrites(count: number): void {
  if (count <= MAX_WRITES_PER_REQUEST) return
  throw new Rejected('too_large', `A request may hold at most ${MAX_WRITES_PER_REQUEST} writes.`)
}

function orRejection(parse: () => UncheckedWrite[]): UncheckedWrite[] | Rejected {
  try {
    return parse()
  } catch (error) {
    if (error instanceof Rejected) return error
    throw error
  }
}
