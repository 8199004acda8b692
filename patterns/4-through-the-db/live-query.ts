import { writeSchema } from '@write-patterns/client/table'
import { oldestFirst, todosTable } from '@write-patterns/client/todos'
import type { Todo } from '@write-patterns/model/todo'
import { isUnanswered, type Write } from '@write-patterns/model/write'
import * as z from 'zod'
import type { Database } from './database/protocol.ts'

type Logged = Write<Todo> & { seq: number }

export interface View {
  ready: boolean
  todos: Todo[]
  /** The change log. The writes of one transaction share its id. */
  writes: Logged[]
}

export const EMPTY_VIEW: View = { ready: false, todos: [], writes: [] }

const freshSchema = z.object({
  ready: z.boolean(),
  sending_through: z.number(),
  todos: z.array(todosTable.schema),
  writes: z.array(writeSchema(todosTable).and(z.object({ seq: z.number() }))),
})

/**
 * Keeps a view of the database current. It reads again only the rows that a notification names,
 * so a write costs the same in a list of any length. Returns a wait for all that it has heard of.
 */
export function liveQuery(db: Database, onChange: (view: View) => void): () => Promise<void> {
  let view = EMPTY_VIEW
  let stale: Set<string> | undefined
  let caughtUp = Promise.resolve()

  async function refresh(ids: Set<string>): Promise<void> {
    stale = undefined
    const isKept = (id: string): boolean => !ids.has('') && !ids.has(id)
    const [row] = await db.query('SELECT * FROM read_rows($1)', [ids.has('') ? null : [...ids]])
    const fresh = freshSchema.parse(row)

    const todos = [...view.todos.filter(({ id }) => isKept(id)), ...fresh.todos]
    const writes = [...view.writes.filter(({ value }) => isKept(value.id)), ...fresh.writes]
    const withProgress = (write: Logged): Logged =>
      isUnanswered(write)
        ? { ...write, status: write.seq <= fresh.sending_through ? 'sending' : 'queued' }
        : write

    view = {
      ready: fresh.ready,
      todos: todos.sort(oldestFirst),
      writes: writes.sort((a, b) => a.seq - b.seq).map(withProgress),
    }
    onChange(view)
  }

  function markStale(payload: string): void {
    const ids = stale ?? new Set()
    // A failure here is the database's, and the connection reports that.
    if (!stale) caughtUp = caughtUp.then(() => refresh(ids)).catch(() => {})
    stale = ids
    for (const id of payload.split(',')) ids.add(id)
  }

  db.listen('rows', markStale)
  return () => caughtUp
}
