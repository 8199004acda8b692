import type { Write } from '@write-patterns/client'
import type { Todo, Todos } from '@write-patterns/todos'
import { place } from '../place.ts'
import { polls } from './polls.ts'

/** One write's life. Times are from `performance.now()`. */
export interface Life {
  write: Write<Todo>
  made: number
  shown?: number
  ended?: number
  /** When the poll that brought it back had reached the server. */
  polled?: number | undefined
  isRejected?: boolean
}

const MAX_LIVES: number = 40

/** The latest writes of each pattern, oldest first. */
export const lanes: Map<number, Life[]> = new Map()

const lastAction: Map<number, number> = new Map()
const lastPending: Map<number, Set<string>> = new Map()

// One room's writes must not show in the next.
place.subscribe(() => {
  lanes.clear()
  lastPending.clear()
})

/** The same list, noting the moment at which the person acts. */
export function timed(pattern: number, list: Todos): Todos {
  function noting<A extends unknown[]>(action: (...args: A) => void): (...args: A) => void {
    return (...args) => {
      lastAction.set(pattern, performance.now())
      action(...args)
    }
  }
  return {
    ...list,
    add: noting(list.add),
    change: noting(list.change),
    remove: noting(list.remove),
  }
}

/** Reads each write's progress off what a panel has just rendered. */
export function noteRender(pattern: number, { todos, pending, rejected }: Todos): void {
  const now = performance.now()
  const before = lastPending.get(pattern)
  const open = new Map(pending.map((write) => [write.id, write]))
  lastPending.set(pattern, new Set(open.keys()))

  // A write from another tab, or from before a reload, has no action: it starts when first seen.
  const fresh = [...open.values()].filter(({ id }) => !before?.has(id))
  const made = lastAction.get(pattern) ?? now
  if (fresh.length > 0) lastAction.delete(pattern)
  const lives = [
    ...(lanes.get(pattern) ?? []),
    ...fresh.map((write): Life => ({ write, made })),
  ].slice(-MAX_LIVES)
  lanes.set(pattern, lives)

  for (const life of lives.filter(({ ended }) => ended === undefined)) {
    life.write = open.get(life.write.id) ?? life.write
    if (life.shown === undefined && isShown(life.write, todos)) life.shown = now
    if (open.has(life.write.id)) continue
    life.ended = now
    life.polled = polls.answered?.reached
    life.isRejected = rejected.some(({ id }) => id === life.write.id)
  }
}

function isShown({ operation, value }: Write<Todo>, todos: readonly Todo[]): boolean {
  const row = todos.findLast(({ id }) => id === value.id)
  if (operation !== 'update') return (operation === 'insert') === (row !== undefined)
  return (
    (value.title ?? row?.title) === row?.title &&
    (value.completed ?? row?.completed) === row?.completed &&
    !!row
  )
}
