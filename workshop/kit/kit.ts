import type { Write as AnyWrite } from '@write-patterns/client'
import type { Todo } from '@write-patterns/todos'

/** An add, a change or a delete. Its `id` is unique, and never changes. */
export type Write = AnyWrite<Todo>

/** The server's answer: a `txid` if it accepted the write, an `error` if it rejected it. */
export interface Answer {
  txid?: number | null
  error?: string
}

/** All that an exercise can do. The fifth panel and `pnpm exercise` each provide one. */
export interface Kit {
  /**
   * One try at sending a write. Throws if no answer comes.
   * `key` is any text. The server applies each only once, and answers a repeat as it did the first time.
   */
  send(write: Write, key?: string): Promise<Answer>
  /** Lays a write over the synced list. */
  show(write: Write): void
  hide(write: Write): void
  /** Resolves when the synced list holds that transaction. With no txid, that is never. */
  untilSynced(txid: Answer['txid']): Promise<void>
  /** A short wait between tries. */
  pause(): Promise<void>
  /** Survives a reload. `load` gives the oldest first. */
  storage: { save(write: Write): void; remove(write: Write): void; load(): Write[] }
  /** Shows the person a rejection notice. */
  tell(write: Write, error: string): void
}

/** Called for every write that the person makes. */
export type Submit = (write: Write) => Promise<void>

/** Called once, when the page loads. */
export type Exercise = (kit: Kit) => Submit
