import type { Outcome, Rejection } from './wire.ts'

export interface Row {
  id: string
}

/** An update holds only the fields that it changes, so others' changes to the rest survive. */
export type Change<T extends Row> =
  | { operation: 'insert'; value: T }
  | { operation: 'update'; value: Row & Partial<T> }
  | { operation: 'delete'; value: Row }

export type Progress = { status: 'queued' | 'sending' } | Outcome

/** A write to one known table, with the id and the progress of its transaction. */
export type Write<T extends Row> = Change<T> &
  Progress & {
    id: string
    /** The row as its author saw it. Never sent: a rejection notice quotes it. */
    original?: T | undefined
  }

export type Rejected<P> = P & { status: 'rejected'; error: Rejection }
export type RejectedWrite<T extends Row> = Rejected<Write<T>>

export function isRejected<P extends Progress>(item: P): item is Rejected<P> {
  return item.status === 'rejected'
}

export function isUnanswered(item: Progress): boolean {
  return item.status === 'queued' || item.status === 'sending'
}
