import { config } from '@write-patterns/client/config'
import type { Todo } from '@write-patterns/model/todo'
import { MAX_WRITES_PER_REQUEST } from '@write-patterns/model/wire'
import type { Write } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import { connect } from './database/connect.ts'
import type { Database } from './database/protocol.ts'
import { EMPTY_VIEW, liveQuery, type View } from './live-query.ts'
import { replicate } from './replicate.ts'
import { toStatement } from './statements.ts'

export interface State extends View {
  /** Writes on their way into the database, which do not show yet, and those that it refused. */
  unstored: Write<Todo>[]
  problem?: string | undefined
}

export interface Store {
  db: Database
  current(): State
  subscribe(listener: () => void): () => void
  submit(writes: Write<Todo>[]): void
  dismiss(id: string): void
}

const UNREADABLE: string = 'Some stored data cannot be read. It was left as it is.'

/** The database as React needs it: a value to read, and a way to write that never throws. */
export function openStore(): Store {
  const listeners = new Set<() => void>()
  let state: State = { ...EMPTY_VIEW, unstored: [] }

  function update(changes: Partial<State>): void {
    state = { ...state, ...changes }
    for (const listener of listeners) listener()
  }
  const without = (id: string): Write<Todo>[] => state.unstored.filter((write) => write.id !== id)

  const onError = (): void => update({ problem: state.problem ?? UNREADABLE })

  const db = connect(`${config.storage}.todos`, {
    lead: (db, until) => void replicate(db, until).catch(onError),
    onProblem: (problem) => update({ problem }),
  })
  function onChange(view: View): void {
    const stored = new Set(view.writes.map(({ id }) => id))
    update({ ...view, unstored: state.unstored.filter(({ id }) => !stored.has(id)) })
  }
  const live = liveQuery(db, onChange, onError)

  async function transact(made: Write<Todo>[]): Promise<void> {
    // The writes of one transaction share one idempotency key.
    const id = uuid()
    const writes = made.map((write) => ({ ...write, id }))
    update({ unstored: [...state.unstored, ...writes] })
    try {
      await db.transact(id, writes.map(toStatement))
      await live.caughtUp()
      // A statement that changed nothing has left nothing in the log.
      if (state.unstored.some((write) => write.id === id)) update({ unstored: without(id) })
    } catch (cause) {
      const message = `It was not saved. ${(cause as Error).message}`
      const rejection = { status: 'rejected', error: { code: 'refused', message } } as const
      update({ unstored: [...without(id), ...writes.map((write) => ({ ...write, ...rejection }))] })
    }
  }

  return {
    db,
    current: () => state,
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    submit(writes) {
      // One local transaction is one server transaction, so it must fit in one request.
      for (let start = 0; start < writes.length; start += MAX_WRITES_PER_REQUEST) {
        void transact(writes.slice(start, start + MAX_WRITES_PER_REQUEST))
      }
    },
    dismiss(id) {
      update({ unstored: without(id) })
      const sql = `DELETE FROM changes WHERE transaction_id = $1 AND status = 'rejected'
        RETURNING announce(ARRAY[row_id])`
      db.query(sql, [id]).catch(() => {})
    },
  }
}
