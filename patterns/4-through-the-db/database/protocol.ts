export type Statement = [sql: string, params?: unknown[]]

export interface Database {
  /** One statement that is safe to repeat. */
  query(...statement: Statement): Promise<unknown[]>
  /** The app's writes: all or nothing, and once for each `id`. Gives the last statement's rows. */
  transact(id: string, statements: Statement[]): Promise<unknown[]>
  /** Each listener also gets `EVERYTHING` whenever the database opens. */
  listen(channel: Channel, listener: (payload: string) => void): void
}

export type Channel = 'rows' | 'changes'

/** The payload of a notification after which anything may have changed. */
export const EVERYTHING: string = ''

export interface Call {
  type: 'query' | 'transact'
  id: string
  statements: Statement[]
}

/** From a tab to the worker. `session` is the last that the tab has heard of. */
export type Request = Call & { session: string | undefined }

export interface Failure {
  message: string
  /** False when a new worker might do better, as after a download that broke off. */
  isFinal: boolean
}

/** Stored data that this version must not touch. */
export class Unreadable extends Error {}

/** From the worker to a tab. */
export type Event =
  | { type: 'opened'; session: string }
  | ({ type: 'failed' } & Failure)
  | { type: 'notify'; channel: string; payload: string }
  | { type: 'reply'; id: string; rows?: unknown[]; error?: string }
