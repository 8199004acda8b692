import type { Blueprint } from '../install/mechanism.ts'
import type { Host, Statement } from '../sync/host.ts'

/** Each listener also gets `EVERYTHING` whenever the database opens. */
export interface Remote extends Host {
  /** The app's writes: all or nothing, and once for each `id`. Gives the last statement's rows. */
  transact(id: string, statements: Statement[]): Promise<unknown[]>
  /** Runs queries with no write between them. One that fails does not stop the rest. */
  read(statements: Statement[]): Promise<Output[]>
  /** Removes from storage what is left of deleted rows. */
  scrub(): Promise<unknown>
}

export type Output = { rows: unknown[] } | { error: string }

export interface Call {
  type: 'read' | 'together' | 'transact' | 'scrub' | 'replay'
  id: string
  statements: Statement[]
}

/** A worker's first message. */
export interface Opening {
  name: string
  /** Where the other tabs are. */
  channel: string
  blueprint: Blueprint
}

/** From a tab to the worker. `session` is the last that the tab has heard of. */
export type Request = Call & { session: string | undefined }

export interface Failure {
  message: string
  /** False when a new worker might do better, as after a download that broke off. */
  isFinal: boolean
}

/** From the worker to a tab. */
export type Event =
  | { type: 'started' }
  | { type: 'opened'; session: string; params: string | undefined }
  | ({ type: 'failed' } & Failure)
  | { type: 'notify'; channel: string; payloads: string[] }
  | { type: 'reply'; id: string; answers: Output[] }
