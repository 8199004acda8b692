import type { Outcome, Rejection } from './wire.ts'

/** A row that is keyed by `id`, as a table's are unless it gives a `key`. */
export interface Row {
  id: string
}

/** An update holds only the fields that it changes, so others' changes to the rest survive. */
export type Change<T extends object> =
  | { operation: 'insert'; value: T }
  | { operation: 'update'; value: { id: T['id' & keyof T] } & Partial<T> }
  | { operation: 'delete'; value: { id: T['id' & keyof T] } }

/**
 * Besides the server's codes, a withdrawal has `unconfirmed` while the server has yet to say whether
 * it has the write, `stored` if it turns out to, and `unknowable` if there is no way to ask.
 */
export type Refusal = Omit<Rejection, 'code'> & { code: string }

// biome-ignore lint/suspicious/noExplicitAny: only the app knows what its endpoints answer.
export type Json = any

export type Answer =
  | (Extract<Outcome, { status: 'accepted' }> & { result?: Json })
  | { status: 'rejected'; error: Refusal }
export type Progress = { status: 'queued' | 'sending' } | Answer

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
