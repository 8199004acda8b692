import type { Rejection, RejectionCode } from '@write-patterns/model/wire'
import pg from 'pg'
import type * as z from 'zod'
import { logFault } from './log.ts'
import { brokenRule } from './wording.ts'

/** A message for each column that is at fault. */
export type Fields = Record<string, string>

/** Refuses a transaction for good. Throw it from any callback; a person will read the message. */
export class Rejected extends Error {
  readonly code: RejectionCode
  readonly fields: Fields

  constructor(code: RejectionCode, message: string, fields: Fields = {}) {
    super(message)
    this.code = code
    this.fields = fields
  }

  toJSON(): Rejection {
    const { code, message, fields } = this
    return Object.keys(fields).length > 0 ? { code, message, fields } : { code, message }
  }
}

/** A rejection whose message holds for each of these columns. */
export function rejectColumns(code: RejectionCode, message: string, columns: string[]): Rejected {
  return new Rejected(code, message, Object.fromEntries(columns.map((name) => [name, message])))
}

export function notAllowed(): Rejected {
  return new Rejected('not_allowed', 'You are not allowed to make this change.')
}

/** The same for a row that is gone as for someone else's. */
export function notFound(): Rejected {
  const message = 'It no longer exists, or you cannot see it. Someone may have deleted it.'
  return new Rejected('not_found', message)
}

export function idTaken(columns: string[]): Rejected {
  return rejectColumns('id_taken', 'A row with this id already exists.', columns)
}

export function keyChanged(columns: string[]): Rejected {
  const message =
    'The database would store it under another key. Write the key as the database does.'
  return rejectColumns('refused', message, columns)
}

export function notMade(): Rejected {
  return new Rejected('refused', 'The database did not make this change.')
}

export type Breach = Partial<
  Pick<pg.DatabaseError, 'code' | 'schema' | 'table' | 'column' | 'constraint'>
>

/** A broken constraint. Its message will do, and `explain` finds a better one. */
export class Violation extends Rejected {
  readonly breach: Breach
  /** The change whose statement failed. A deferred constraint has none. */
  culprit: object | undefined

  constructor(breach: Breach, message: string) {
    super('refused', message)
    this.breach = breach
  }
}

/** The database could not decide. The same request, with the same keys, is safe to repeat. */
export class TryAgain extends Error {
  constructor(cause: unknown, message = 'The database is unavailable or busy. Try again.') {
    super(message, { cause })
  }
}

// Lost connection, deadlock or serialisation failure, out of resources, lock timeout, shutdown,
// I/O error, and a read-only server after a failover.
const TRANSIENT_STATES: RegExp = /^(08|40|53|55P03|57|58|25006)/

// The classes that Postgres uses itself. Any other is an application's own.
const POSTGRES_STATES: RegExp =
  /^(0[0-389ABFLPZ]|10|2[0-8BDF]|3[489BDF]|4[024]|5[3-578]|72|F0|HV|P0|XX)/

// A trigger that raises one of these is asking for another try.
const RETRY_STATES: string[] = ['40001', '40P01', '55P03']

/** Any error from Postgres that is no rejection says nothing about the write, which must wait. */
export function asTryAgain(error: unknown): TryAgain | undefined {
  if (!(error instanceof pg.DatabaseError) || asRejected(error)) return undefined
  if (TRANSIENT_STATES.test(error.code ?? '')) return new TryAgain(error)
  // A callback has hidden an earlier error: a bug in the app, which needs its stack.
  if (error.code === '25P02') return undefined

  const line = `Writes are waiting on a fault in the database: ${error.message} (${error.code})`
  logFault(line, `${error.code} ${error.message}`.replace(/: .*/s, ''))
  return new TryAgain(error, "The server's database is not set up for this. Its log says why.")
}

function isOnPurpose({ code = 'XX000', routine }: pg.DatabaseError): boolean {
  if (routine === 'exec_stmt_raise') return !RETRY_STATES.includes(code)
  return code === 'P0001' || !POSTGRES_STATES.test(code)
}

/** The rejection that an error stands for, if repeating the write could never help. */
export function asRejected(error: unknown): Rejected | undefined {
  if (error instanceof Rejected) return error
  if (!(error instanceof pg.DatabaseError)) return undefined

  // Postgres's own messages quote SQL and other rows, so only a trigger's RAISE is passed on.
  const state = error.code ?? ''
  if (isOnPurpose(error)) {
    if (error.constraint) return new Violation(error, error.message)
    const code = state === '42501' ? 'not_allowed' : 'refused'
    return rejectColumns(code, error.message, error.column ? [error.column] : [])
  }
  // Row-level security. A missing GRANT has the same state, from another routine.
  if (state === '42501' && error.routine === 'ExecWithCheckOptions') return notAllowed()
  if (state === '54000') return new Rejected('too_large', 'A value is too large to store.')
  if (/^22/.test(state)) return new Rejected('refused', 'A value does not fit its column.')
  if (/^(23|44|P0)/.test(state)) {
    return new Violation(error, brokenRule(state, error.column ? [error.column] : []))
  }
  return undefined
}

/** Throws the error on, noting the change that caused it if it is a broken constraint. */
export function blame(change: object, error: unknown): never {
  const rejected = asRejected(error)
  if (rejected instanceof Violation) rejected.culprit = change
  throw rejected ?? error
}

/** Makes a client's text short and storable enough to repeat in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.slice(0, 64))
}

export function parseOrReject<T>(schema: z.ZodType<T>, input: unknown, subject: string): T {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data

  throw new Rejected('malformed', sentenceFor(parsed.error.issues[0], subject))
}

export type Issue = Pick<z.core.$ZodIssue, 'path' | 'message'>

/** `subject` names the whole, for an issue that has no path. */
export function sentenceFor(issue: Issue | undefined, subject: string): string {
  const field = issue?.path.length ? quote(issue.path.join('.')) : subject
  const joiner = issue?.message.startsWith('must ') ? ' ' : ' is not valid. '
  return `${field}${joiner}${issue?.message}.`
}
