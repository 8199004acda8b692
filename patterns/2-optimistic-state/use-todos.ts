import { type Client, defaultClient } from '@write-patterns/client/client'
import { asTodos, todosTable } from '@write-patterns/client/todos'
import { useRows } from '@write-patterns/client/use-rows'
import type { Todos } from '@write-patterns/model/todo'
import { useOptimisticState } from './use-optimistic-state.ts'

export function useTodos(client: Client = defaultClient): Todos {
  const writes = useOptimisticState(client)
  return asTodos(useRows(client, todosTable, writes.pending), writes)
}
