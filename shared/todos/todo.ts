import type { Loading, RejectedWrite, Stuck, Write } from '@write-patterns/client'

export interface Todo {
  id: string
  title: string
  completed: boolean
  created_at: string
}

export type TodoChanges = Partial<Pick<Todo, 'title' | 'completed'>>

export interface TodoActions {
  add(title: string, completed?: boolean): void
  change(todo: Todo, changes: TodoChanges): void
  remove(todos: readonly Todo[]): void
}

/** What every pattern's `useTodos` returns. */
export interface Todos extends TodoActions {
  /** The list has loaded, or its first try has failed and writing need not wait for it. */
  ready: boolean
  /** False while an empty list would mean "unknown". */
  loaded?: boolean
  /** Set during a first load that is long enough to measure. */
  loading?: Loading | undefined
  todos: readonly Todo[]
  /** Writes that are neither synced nor rejected, in the order made. */
  pending: readonly Write<Todo>[]
  rejected: readonly RejectedWrite<Todo>[]
  /** A sentence for the person when local storage is not working. */
  problem?: string | undefined
  /** A sentence for the person when the list is not syncing. */
  trouble?: string | undefined
  stuck?: Stuck | undefined
  dismiss(writeId: string): void
}
