import * as z from 'zod'
import { quote, Rejected, rejectColumns } from './errors.ts'
import type { UncheckedWrite, Values } from './formats.ts'
import { asDeclared, isSameKey } from './keys.ts'
import { parseColumns, parseRow } from './parse-values.ts'
import { withNamesNow } from './renamed.ts'
import { type Change, scopeIfAny, type Table } from './table.ts'

/** A change to an allowed table. Every column name in it comes from that table's rules. */
export interface CheckedWrite<Context> {
  table: Table<Context>
  change: Change<Values>
  transactionId: string
}

const insertSchemas: WeakMap<object, z.ZodType<Values>> = new WeakMap()

/** Everything that can be decided without the database. */
export async function checkWrite<Context>(
  tables: Table<Context>[],
  write: UncheckedWrite,
  transactionId: string,
  context: Context,
): Promise<CheckedWrite<Context>> {
  const table = tables.find(({ name }) => name === write.table)
  if (!table) throw new Rejected('not_allowed', `${quote(write.table)} is not a writable table.`)

  const change = parseChange(table, write, context)
  await table.check?.(change, context)
  return { table, change, transactionId }
}

function parseChange<Context>(
  table: Table<Context>,
  write: UncheckedWrite,
  context: Context,
): Change<Values> {
  const { operation } = write
  const accepted = table.accept[operation]
  if (!accepted) throw new Rejected('not_allowed', `You may not ${operation} ${table.name}.`)

  const value = asTableHasIt(table, write.value)
  const original = write.original ? asTableHasIt(table, write.original) : value
  const key = operation === 'insert' ? {} : parseKey(table, original, context)
  if (accepted === true) return { operation, key, values: {} }

  // A client sends the whole key, even a part that it may not set.
  function namesTheRow(column: string, maySet: boolean): boolean {
    if (!table.key.includes(column)) return false
    if (maySet) return operation === 'update' && value[column] === original[column]
    const known = operation === 'update' ? original : table.scope?.(context)
    return isSameKey(value[column], known?.[column])
  }
  const columns = Object.keys(value).filter((name) => !namesTheRow(name, accepted.includes(name)))
  const forbidden = columns.filter((column) => !accepted.includes(column))
  if (forbidden[0] !== undefined) {
    // Any other name is the client's own, and might not even be storable in a receipt.
    const known = forbidden.filter((column) => Object.hasOwn(table.schema.shape, column))
    const fields = Object.fromEntries(known.map((column) => [column, 'You may not set this.']))
    const message = `You may not set ${quote(forbidden[0])} in an ${operation}.`
    throw new Rejected('not_allowed', message, fields)
  }

  if (operation === 'update') {
    return { operation, key, values: parseColumns(table.schema, columns, value) }
  }
  const values = parseRow(insertSchema(table), pick(value, columns))
  const givenKey = table.key.filter((column) => !isAssigned(table, column))
  return { operation, key: pick(values, givenKey), values }
}

/** With the names that its columns have now, and each key in the form that the schema takes. */
function asTableHasIt<Context>(table: Table<Context>, sent: Values): Values {
  const row = withNamesNow(sent, table.renamed)
  for (const column of [...table.key, ...Object.keys(table.references ?? {})]) {
    if (column in row) row[column] = asDeclared(table.schema.shape[column], row[column])
  }
  return row
}

function parseKey<Context>(table: Table<Context>, row: Values, context: Context): Values {
  // A client need not know the part of the key that its scope fixes.
  const leftOut = table.key.filter((column) => row[column] === undefined)
  const fixed = asTableHasIt(table, pick(scopeIfAny(table, context) ?? {}, leftOut))
  const given = table.key.filter((column) => !(column in fixed))
  const key = { ...fixed, ...parseColumns(table.schema, given, row) }
  // A schema lets an insert leave out a key that the server makes. No other write may.
  const missing = given.filter((column) => row[column] === undefined)
  if (missing.length === 0) return key
  throw rejectColumns('malformed', 'The whole key is needed to find the row.', missing)
}

function pick(row: Values, columns: string[]): Values {
  return Object.fromEntries(Object.entries(row).filter(([column]) => columns.includes(column)))
}

/** A column that an insert may not give is the server's to fill. */
function isAssigned<Context>(table: Table<Context>, column: string): boolean {
  return !table.accept.insert?.includes(column)
}

function insertSchema<Context>(table: Table<Context>): z.ZodType<Values> {
  const known = insertSchemas.get(table)
  if (known) return known

  const assigned = Object.entries(table.schema.shape)
    .filter(([column]) => isAssigned(table, column))
    .map(([column, field]) => [column, z.optional(field)])
  // Unlike `partial`, this keeps the schema's refinements.
  const schema = table.schema.safeExtend(Object.fromEntries(assigned))
  insertSchemas.set(table, schema)
  return schema
}
