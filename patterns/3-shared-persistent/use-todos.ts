import { lazy } from '@write-patterns/client/lazy'
import { overlay } from '@write-patterns/client/overlay'
import { useShape } from '@write-patterns/client/shape'
import { oldestFirst, todoActions, todosShape } from '@write-patterns/client/todos'
import type { Todo, Todos } from '@write-patterns/model/todo'
import { useSnapshot } from 'valtio/react'
import { openOutbox } from './open-outbox.ts'
import type { Outbox } from './outbox.ts'

const todosOutbox: () => Outbox<Todo> = lazy(() => openOutbox(todosShape))

export function useTodos(): Todos {
  const outbox = todosOutbox()
  const synced = useShape(todosShape)
  const { pending, rejected, problem } = useSnapshot(outbox.state, { sync: true })

  return {
    ready: synced.ready,
    todos: overlay(synced.rows, pending).sort(oldestFirst),
    pending,
    rejected,
    problem,
    dismiss: outbox.dismiss,
    ...todoActions(outbox.add),
  }
}
