import { BY_ID, isTemporary, rowId } from '@write-patterns/model/keys'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { mapValues, toWire } from '@write-patterns/model/values'
import { isRejected, isUnanswered } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import type { Client } from '../client.ts'
import type { Call } from '../named.ts'
import type { MadeWrite } from '../table.ts'
import { newTransaction } from './transaction.ts'

export type Runnable = Call | readonly MadeWrite[]

const TOO_SOON: string = 'A row that it needs has not synced yet, so it has no key. Try again soon.'

/** Either kind of write, to go behind `pending`. A named one has no prediction yet. */
export function make(client: Client, what: Runnable, pending: readonly Transaction[]): Transaction {
  const made = 'definition' in what ? newNamed(what, client) : newTransaction(what, client)
  const given = made.call ? made.call.args : made.writes.map(({ value }) => value)
  if (isUnanswered(made) && namesTemporary(given, pending)) return refuse(made, TOO_SOON)
  const needs = made.call ? [] : needsOf(client, made, pending)
  return needs.length > 0 ? { ...made, needs } : made
}

/** The pending transactions that insert the rows which `made` changes. Nobody else takes a UUID. */
function needsOf(client: Client, made: Transaction, pending: readonly Transaction[]): string[] {
  const idOf = ({ table, key = BY_ID, value }: TableWrite): string =>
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
  let cause: unknown = error
  // A default is fixed now, since the next one may differ.
  const whole =
    data?.constructor === Object ? { ...data, ...mapValues(Object(args), (v) => v) } : args
  const stored =
    whole === undefined
      ? whole
      : toWire(whole, (reason) => {
          cause ??= `An argument cannot hold ${reason}.`
        })
  const call = { name: definition.name, args: stored }
  const made: Transaction = {
    id: uuid(),
    writes: typing ? newTransaction([typing]).writes : [],
    field: typing?.field,
    params: client.params(),
    status: 'queued',
    call,
  }
  return cause ? refuse(made, cause) : { ...made, isUntried: true }
}

function namesTemporary(given: unknown, pending: readonly Transaction[]): boolean {
  if (given && typeof given === 'object')
    return Object.values(given).some((part) => namesTemporary(part, pending))
  if (!isTemporary(given)) return false
  const predicted = pending.flatMap(({ call, writes }) => (call ? writes : []))
  return predicted.some(
    ({ operation, key = ['id'], value }) =>
      operation === 'insert' && key.some((column) => `${value[column]}` === `${given}`),
  )
}
