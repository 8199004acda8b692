import type { Write } from '@write-patterns/client'
import { holds } from '@write-patterns/model/guarantees'
import type { Todo, Todos } from '@write-patterns/todos'
import { patterns } from '@write-patterns/ui/patterns'
import { describeWrite } from '../describe-write.ts'
import { hasEffect, type Journal, keyOf } from './journal.ts'
import type { Postgres } from './postgres.ts'

/** `waiting` is neither shown nor in Postgres. `arrived` is in Postgres, and still pending. */
export type Kind = 'lost' | 'ahead' | 'safe' | 'waiting' | 'behind' | 'arrived'

export interface Difference {
  key: string
  kind: Kind
  verb: string
  title: string
  remark: string
}

/** All the ways in which one panel is not what Postgres holds. */
export function differencesOf(
  pattern: number,
  list: Todos,
  postgres: Postgres,
  journal: Journal,
): Difference[] {
  const shown = new Map(list.todos.map((todo) => [todo.id, todo]))
  const isDurable = holds('durable', pattern) && !list.problem
  // Of an exercise, the lab does not know where it keeps its writes.
  const risk = pattern in patterns ? 'only in memory' : 'not in Postgres'

  const lastWrites = new Map(list.pending.map((write) => [write.value.id, write]))
  const unsent = new Set<string>()

  function judge(write: Write<Todo>): Pick<Difference, 'kind' | 'remark'> {
    const { id } = write.value
    if (write.status === 'accepted') return { kind: 'arrived', remark: 'not yet synced' }
    // Writes arrive in order, so one that merely undoes an unsent one has not arrived.
    if (!unsent.has(id) && hasEffect(write, postgres.rows.get(id)) && postgres.seen.has(id))
      return { kind: 'arrived', remark: 'no reply yet' }
    unsent.add(id)
    // What shows of a row is its last write, which covers those before it.
    if (hasEffect(lastWrites.get(id) ?? write, shown.get(id)))
      return { kind: 'ahead', remark: isDurable ? 'safe on device' : risk }
    if (!isDurable) return { kind: 'waiting', remark: 'not shown yet' }
    return { kind: 'safe', remark: shown.has(id) ? 'safe on device' : 'safe; row not loaded' }
  }

  const lost = journal.missingFrom(pattern, list).map(([key, { verb, title }]): Difference => {
    return { key, kind: 'lost', verb, title, remark: 'never arrived' }
  })
  const pending = list.pending.map(
    (write): Difference => ({
      key: keyOf(pattern, write),
      ...describeWrite(write),
      ...judge(write),
    }),
  )
  const explained = new Set(
    list.pending
      .filter((_, index) => pending[index]?.kind === 'ahead')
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
