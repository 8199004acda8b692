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

export type Write<T extends Row> = Change<T> &
  Progress & {
    /** The idempotency key: the server applies each id once, however often it arrives. */
    id: string
    /** The row as its author saw it. Never sent: a rejection notice quotes it. */
    original?: T | undefined
  }

export type RejectedWrite<T extends Row> = Write<T> & { status: 'rejected'; error: Rejection }

export function isRejected<T extends Row>(write: Write<T>): write is RejectedWrite<T> {
  return write.status === 'rejected'
}

export function isUnanswered(write: Progress): boolean {
  return write.status === 'queued' || write.status === 'sending'
}
