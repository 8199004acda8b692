import type { Blueprint } from '../install/mechanism.ts'
import type { Host, Statement } from '../sql.ts'

export interface Remote extends Required<Host> {
  /** The app's writes: all or nothing, and once for each `id`. Gives the last statement's rows. */
  transact(id: string, statements: Statement[]): Promise<unknown[]>
  /** Runs queries with no write between them. One that fails does not stop the rest. */
  read(statements: Statement[]): Promise<Output[]>
  /** Removes from storage what is left of deleted rows. */
  scrub(): Promise<unknown[]>
}
export type Methods = Omit<Remote, 'listen'>
export type Output = { rows: unknown[] } | { error: string }

/** A worker's first message. The other tabs are on `channel`. */
export type Opening = { name: string; channel: string; blueprint: Blueprint }

/** From a tab to the worker. `session` is the last that the tab has heard of. */
export type Call = { id: string; method: keyof Methods; args: unknown[]; session?: string }

/** It is not final if a new worker might do better, as after a download that broke off. */
export type Failure = { message: string; isFinal: boolean }

/** From the worker to a tab. */
export type Event =
  | { type: 'started' }
  | { type: 'opened'; session: string; params: string | undefined }
  | ({ type: 'failed' } & Failure)
  | { type: 'notify'; channel: string; payloads: string[] }
  | { type: 'reply'; id: string; output: Output }
