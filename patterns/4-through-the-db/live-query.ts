import { writeSchema } from '@write-patterns/client/table'
import { oldestFirst, todosTable } from '@write-patterns/client/todos'
import type { Todo } from '@write-patterns/model/todo'
import { isUnanswered, type Write } from '@write-patterns/model/write'
import * as z from 'zod'
import { type Database, EVERYTHING } from './database/protocol.ts'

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
 * so the query for a write stays small in a list of any length.
 */
export function liveQuery(
  db: Database,
  onChange: (view: View) => void,
  onError: (error: unknown) => void,
): { caughtUp(): Promise<void> } {
  const stale = new Set<string>()
  let view = EMPTY_VIEW
  let refreshing = Promise.resolve()

  async function refresh(): Promise<void> {
    const ids = new Set(stale)
    stale.clear()
    const isKept = (id: string): boolean => !ids.has(EVERYTHING) && !ids.has(id)
    const [row] = await db.query('SELECT * FROM read_rows($1)', [
      ids.has(EVERYTHING) ? null : [...ids],
    ])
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

  db.listen('rows', (payload) => {
    // If any ids are stale, a refresh is already waiting its turn, and will take these too.
    if (stale.size === 0) refreshing = refreshing.then(refresh).catch(onError)
    for (const id of payload.split(',')) stale.add(id)
  })
  return { caughtUp: () => refreshing }
}
