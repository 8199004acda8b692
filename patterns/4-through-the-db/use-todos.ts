import { lazy } from '@write-patterns/client/lazy'
import { todoActions } from '@write-patterns/client/todos'
import type { Todos } from '@write-patterns/model/todo'
import { isRejected } from '@write-patterns/model/write'
import { useSyncExternalStore } from 'react'
import { openStore, type Store } from './store.ts'

export const todosStore: () => Store = lazy(openStore)

export function useTodos(): Todos {
  const store = todosStore()
  const { ready, todos, writes, unstored, problem } = useSyncExternalStore(
    store.subscribe,
    store.current,
  )
  const all = [...writes, ...unstored]

  // There is no overlay here: the view has already laid the pending writes over the synced rows.
  return {
    ready,
    todos,
    pending: all.filter((write) => !isRejected(write)),
    rejected: all.filter(isRejected),
    problem,
    dismiss: store.dismiss,
    ...todoActions(store.submit),
  }
}
