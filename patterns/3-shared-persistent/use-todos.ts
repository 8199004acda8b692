import { type Client, defaultClient } from '@write-patterns/client/client'
import { asTodos, todosTable } from '@write-patterns/client/todos'
import { useRows } from '@write-patterns/client/use-rows'
import type { Todos } from '@write-patterns/model/todo'
import { useOutbox } from './use-outbox.ts'

export function useTodos(client: Client = defaultClient): Todos {
  const outbox = useOutbox(client)
  return asTodos(useRows(client, todosTable, outbox.pending), outbox)
}
