import { overlay } from '@write-patterns/client/overlay'
import { createQueue, type Deliver } from '@write-patterns/client/queue'
import { useShape } from '@write-patterns/client/shape'
import { stillPending } from '@write-patterns/client/synced'
import { oldestFirst, todoActions, todosShape } from '@write-patterns/client/todos'
import type { Todo, Todos } from '@write-patterns/model/todo'
import { useOptimisticWrites } from './use-optimistic-writes.ts'

const deliver: Deliver<Todo> = createQueue(todosShape, { batch: true, paintFirst: true })

export function useTodos(): Todos {
  const synced = useShape(todosShape)
  const { writes, rejected, submit, dismiss } = useOptimisticWrites(deliver)
  const pending = stillPending(writes, synced)

  return {
    ready: synced.ready,
    todos: overlay(synced.rows, pending).sort(oldestFirst),
    pending,
    rejected,
    dismiss,
    ...todoActions(submit),
  }
}
