export type Statement = [sql: string, params?: unknown[]]

export interface Database {
  /** One statement that is safe to repeat. */
  query(...statement: Statement): Promise<unknown[]>
  /** The app's writes: all or nothing, and once for each `id`. Gives the last statement's rows. */
  transact(id: string, statements: Statement[]): Promise<unknown[]>
  /** Each listener also gets an empty payload whenever the database opens. */
  listen(channel: Channel, listener: (payload: string) => void): void
}

export type Channel = 'rows' | 'changes'

export interface Call {
  type: 'query' | 'transact'
  id: string
  statements: Statement[]
}

/** From a tab to the worker. `session` is the last that the tab has heard of. */
export type Request = Call & { session: string | undefined }

/** From the worker to a tab. */
export type Event =
  | { type: 'opened'; session: string }
  | { type: 'failed'; message: string }
  | { type: 'notify'; channel: string; payload: string }
  | { type: 'reply'; id: string; rows?: unknown[]; error?: string }
