import type { Statement } from '@write-patterns/client/named'

export type { Statement }

export type Channel = 'rows' | 'changes' | 'progress'

/** The payload of a notification after which anything may have changed. */
export const EVERYTHING: string = ''

/** Postgres copies a value many times over, and PGlite's memory never shrinks. So rows go in slices. */
export const SLICE_ROWS: number = 5000

/** All that the mechanism asks of the Postgres that it is installed in. */
export interface Host {
  /** One statement that is safe to repeat, in a transaction of its own. */
  query(...statement: Statement): Promise<unknown[]>
  /** The same for several, which commit together or not at all. */
  together(statements: Statement[]): Promise<unknown>
  /** Runs the SQL of the untried named writes afresh. */
  replay?(): Promise<unknown>
  /** A listener gets all the payloads of one commit together. */
  listen(channel: Channel, listener: (payloads: string[]) => void): void
}
