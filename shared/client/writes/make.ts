import type { Transaction } from '@write-patterns/model/transaction'
import { mapValues, toWire } from '@write-patterns/model/values'
import { isUnanswered } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import type { Client } from '../client.ts'
import type { Call } from '../named.ts'
import type { MadeWrite } from '../table.ts'
import { newTransaction } from './transaction.ts'

export type Runnable = Call | readonly MadeWrite[]

/** How a key looks that stands in for one which the server has yet to make. */
const TEMPORARY: RegExp = /^(-1\d{9}$|00000000-)/
const TOO_SOON: string = 'A row that it needs has not synced yet, so it has no key. Try again soon.'

/** Either kind of write, to go behind `pending`. A named one has no prediction yet. */
export function make(client: Client, what: Runnable, pending: readonly Transaction[]): Transaction {
  const made = 'definition' in what ? newNamed(what, client) : newTransaction(what, client)
  const given = made.call ? made.call.args : made.writes.map(({ value }) => value)
  return isUnanswered(made) && namesTemporary(given, pending) ? refuse(made, TOO_SOON) : made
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

function newNamed({ definition, args }: Call, client: Client): Transaction {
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
    writes: [],
    params: client.params(),
    status: 'queued',
    call,
  }
  return cause ? refuse(made, cause) : { ...made, isUntried: true }
}

function namesTemporary(given: unknown, pending: readonly Transaction[]): boolean {
  if (given && typeof given === 'object')
    return Object.values(given).some((part) => namesTemporary(part, pending))
  if (!TEMPORARY.test(`${given}`)) return false
  const predicted = pending.flatMap(({ call, writes }) => (call ? writes : []))
  return predicted.some(
    ({ operation, key = ['id'], value }) =>
      operation === 'insert' && key.some((column) => `${value[column]}` === `${given}`),
  )
}

export const isTemporary = (key: unknown): boolean => TEMPORARY.test(`${key}`)
