import { type Client, defaultClient } from '@write-patterns/client'
import { asTodos, type Todos, todosTable } from '@write-patterns/todos'
import { useOutbox } from './use-outbox.ts'
import { useOverlay } from './use-overlay.ts'

export function useTodos(client: Client = defaultClient): Todos {
  const outbox = useOutbox(client)
  return asTodos(useOverlay(client, todosTable, outbox.pending), outbox)
}
