import type { Write } from '@write-patterns/client'
import { holds } from '@write-patterns/model/guarantees'
import type { Todo, Todos } from '@write-patterns/todos'
import { patterns } from '@write-patterns/ui/patterns'
import { describeWrite } from '../describe-write.ts'
import { type Journal, keyOf } from './journal.ts'
import type { Postgres } from './postgres.ts'

export type Kind = 'lost' | 'pending' | 'behind'

export interface Difference {
  key: string
  kind: Kind
  verb: string
  title: string
  remark: string
}

/** All the ways in which one panel is not what Postgres holds, the gravest first. */
export function differencesOf(
  pattern: number,
  list: Todos,
  postgres: Postgres,
  journal: Journal,
): Difference[] {
  const shown = new Map(list.todos.map((todo) => [todo.id, todo]))
  const isDurable = holds('durable', pattern) && !list.problem

  function remarkOn(write: Write<Todo>): string {
    if (write.status === 'accepted') return 'in Postgres'
    const receipt = journal.receiptOf(keyOf(pattern, write))
    if (receipt) return receipt === 'accepted' ? 'in Postgres' : 'rejected'
    // Of an exercise, the lab does not know where it keeps its writes.
    if (!(pattern in patterns)) return 'no reply yet'
    return isDurable ? 'saved on device' : 'only in memory'
  }

  const lost = journal
    .lostFrom(pattern, list, postgres)
    .map(([key, { verb, title }]): Difference => {
      return { key, kind: 'lost', verb, title, remark: 'never arrived' }
    })
  const pending = list.pending.map(
    (write): Difference => ({
      key: keyOf(pattern, write),
      kind: 'pending',
      ...describeWrite(write),
      remark: remarkOn(write),
    }),
  )
  // An edit does not explain why its row is missing.
  const explained = new Set(
    list.pending
      .filter(({ operation, value }) => operation !== 'update' || shown.has(value.id))
      .map(({ value }) => value.id),
  )

  const behind: Difference[] = []
  function lags(id: string, verb: string, title: string): void {
    if (!explained.has(id)) behind.push({ key: id, kind: 'behind', verb, title, remark: '' })
  }
  for (const { id, title, completed } of postgres.rows.values()) {
    const row = shown.get(id)
    if (!row) lags(id, 'Lacks', title)
    else if (row.title !== title || row.completed !== completed) lags(id, 'Has an old', title)
  }
  for (const { id, title } of list.todos) if (!postgres.rows.has(id)) lags(id, 'Still shows', title)

  return [...lost, ...pending, ...behind.reverse()]
}
