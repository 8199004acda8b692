import type { Values } from './values.ts'
import type { Operation, Outcome, Rejection } from './wire.ts'

/** A row that is keyed by `id`, as a table's are unless it gives a `key`. */
export interface Row {
  id: string
}

/** An update holds only the fields that it changes, so others' changes to the rest survive. */
export type Change<T extends object> =
  | { operation: 'insert'; value: T }
  | { operation: 'update'; value: { id: T['id' & keyof T] } & Partial<T> }
  | { operation: 'delete'; value: { id: T['id' & keyof T] } }

/** A withdrawal adds codes of its own to the server's: see `mayBeStored`. */
export type Refusal = Omit<Rejection, 'code'> & { code: string }

// biome-ignore lint/suspicious/noExplicitAny: only the app knows what its endpoints answer.
export type Json = any

export type Answer =
  | (Extract<Outcome, { status: 'accepted' }> & { result?: Json })
  | { status: 'rejected'; error: Refusal }
export type Progress = { status: 'queued' | 'sending' } | Answer

/** A write to any table. An update's value holds the row's key, and only the columns that change. */
export interface TableWrite {
  table: string
  operation: Operation
  /** It has an `id` only if the table does. */
  value: Row & Values
  /** The key's columns. Default: `['id']`. Like what follows, this is never sent. */
  key?: readonly string[] | undefined
  /** The row as its author saw it, which a rejection notice quotes. */
  original?: Values | undefined
  /** Columns whose values were refused on this device. `value` has only a description of each. */
  unsendable?: readonly string[] | undefined
}

/** Writes that apply, show and roll back together. Their values are JSON: see `toWire`. */
export type Transaction = Progress & {
  /** The idempotency key: the server applies each id once, however often it arrives. */
  id: string
  writes: readonly TableWrite[]
  /** The `params` of the client that made it, as a query. Any later client sends it with these. */
  params?: string | undefined
  /** Those that insert rows which it changes. Unless they are stored, the rows may be someone else's. */
  needs?: readonly string[] | undefined
  /** In pattern 4, the values in SQL that has not yet run, or that failed. */
  typed?: readonly unknown[] | undefined
  /** Makes it a named write. This is what is sent, and `writes` is only a prediction. */
  call?: { name: string; args?: unknown } | undefined
  /** The row and column that someone is typing in. Their next key replaces it while it is untried. */
  field?: string | undefined
  /** Set on those two kinds until their first try. After that, nothing about them may change. */
  isUntried?: boolean | undefined
}
export type Transactions = readonly Transaction[]
export type Answered = Answer & { id: string }

/** A write to one known table, with the id and the progress of its transaction. */
export type Write<T extends object> = Change<T> &
  Progress & {
    id: string
    /** The row as its author saw it. Never sent: a rejection notice quotes it. */
    original?: T | undefined
  }

export type Rejected<P> = P & { status: 'rejected'; error: Refusal }
export type RejectedWrite<T extends object> = Rejected<Write<T>>

export const isRejected = <P extends Progress>(item: P): item is Rejected<P> =>
  item.status === 'rejected'

export const isUnanswered = ({ status }: Progress): boolean =>
  status === 'queued' || status === 'sending'

/** Unanswered, or withdrawn without the server's word on it. */
export const needsAnswer = (item: Progress & { call?: unknown }): boolean =>
  isUnanswered(item) || (!item.call && isRejected(item) && item.error.code === 'unconfirmed')

/** An unconfirmed withdrawal takes only the answer to that, which is always a rejection. */
export const takes = (item: Progress, answer: Answer): boolean =>
  isRejected(answer) ? needsAnswer(item) : isUnanswered(item)

/** Sending such a write again could store it twice. */
export const mayBeStored = ({ code }: Refusal): boolean =>
  ['unconfirmed', 'stored', 'unknowable'].includes(code)

/** A transaction's id, once for each write that a person would count in it. */
export const idsOfWrites = (all: Transactions): string[] =>
  all.flatMap(({ id, call, writes }) => Array<string>((!call && writes.length) || 1).fill(id))
