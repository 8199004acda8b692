import type { TableWrite, Transaction, Transactions } from '@write-patterns/model'
import { isRejected, mapValues, rowId, temporaryKeysOf, toWire } from '@write-patterns/model'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import type { Client } from '../client.ts'
import type { Call } from '../named.ts'
import type { MadeWrite } from '../table.ts'
import { newTransaction } from './transaction.ts'

export type Runnable = Call | readonly MadeWrite[]

/** Either kind of write, to go behind `pending`. A named one has no prediction yet. */
export function make(client: Client, what: Runnable, pending: Transactions): Transaction {
  const made = 'definition' in what ? newNamed(what, client) : newTransaction(what, client)
  const given = made.call ? made.call.args : made.writes.map(({ value }) => value)
  if (made.status === 'queued' && namesTemporary(given))
    return refuse(made, 'It names a row that had not synced yet. Choose the row again once it has.')
  const needs = made.call ? [] : needsOf(client, made, pending)
  return needs.length > 0 ? { ...made, needs } : made
}

/** The pending transactions that insert the rows which `made` changes. Nobody else takes a UUID. */
function needsOf(client: Client, made: Transaction, pending: Transactions): string[] {
  const idOf = ({ table, key, value }: TableWrite): string =>
    rowId(key, value, client.typesOf(table))
  const isNatural = (write: TableWrite): boolean => !z.regexes.guid.test(idOf(write))
  if (!made.writes.some((write) => write.operation !== 'insert' && isNatural(write))) return []

  const inserters = new Map<string, string>()
  const needs = new Set<string>()
  for (const each of [...pending, made]) {
    if (each.call || isRejected(each) || (each.params ?? made.params) !== made.params) continue
    for (const write of each.writes.filter(isNatural)) {
      const row = `${write.table} ${idOf(write)}`
      if (write.operation === 'insert') inserters.set(row, each.id)
      else if (each === made) needs.add(inserters.get(row) ?? made.id)
    }
  }
  return [...needs].filter((id) => id !== made.id)
}

export function refuse(made: Transaction, cause: unknown): Transaction {
  const issues = cause instanceof z.ZodError ? cause.issues : []
  const pairs = issues.map(({ path, message }) => [path.join('.'), message])
  const message = pairs.map((pair) => pair.filter(Boolean).join(': ')).join('; ')
  const error = message
    ? { code: 'malformed', message, fields: Object.fromEntries(pairs) }
    : { code: 'refused', message: cause instanceof Error ? cause.message : String(cause) }
  return { ...made, status: 'rejected', error }
}

function newNamed({ definition, args, typing }: Call, client: Client): Transaction {
  client.definitions.set(definition.name, definition)
  const { data, error } = definition.args.safeParse(args)
  // A default is fixed now, since the next one may differ.
  const whole = data?.constructor === Object ? { ...data, ...mapValues(Object(args)) } : args
  const faults: unknown[] = error ? [error] : []
  const note = (why: string): unknown => faults.push(`An argument cannot hold ${why}.`)
  const call = { name: definition.name, args: whole === undefined ? whole : toWire(whole, note) }
  const { writes } = newTransaction(typing ? [typing] : [])
  const made: Transaction = { id: uuid(), status: 'queued', params: client.params(), call, writes }
  return faults[0] ? refuse(made, faults[0]) : { ...made, field: typing?.field, isUntried: true }
}

/** The keys that have stood in for the server's. An app can hold one after its row has synced. */
const temporary: Set<string> = new Set()

export function noteTemporary(pending: Transactions): void {
  for (const write of pending.flatMap(({ call, writes }) => (call ? writes : [])))
    for (const key of temporaryKeysOf(write)) temporary.add(key)
}

const namesTemporary = (given: unknown): boolean =>
  given && typeof given === 'object'
    ? Object.values(given).some(namesTemporary)
    : temporary.has(`${given}`)
