import { type Client, defaultClient } from '@write-patterns/client'
import { asTodos, type Todos, todosTable } from '@write-patterns/todos'
import { useOptimisticState } from './use-optimistic-state.ts'
import { useOverlay } from './use-overlay.ts'

export function useTodos(client: Client = defaultClient): Todos {
  const writes = useOptimisticState(client)
  return asTodos(useOverlay(client, todosTable, writes.pending), writes)
}
