import { type Client, defaultClient } from '@write-patterns/client'
import { asTodos, type Todos, todosTable } from '@write-patterns/todos'
import { useConfirmedRows } from './use-confirmed-rows.ts'
import { useOnlineWrites } from './use-online-writes.ts'

export function useTodos(client: Client = defaultClient): Todos {
  const writes = useOnlineWrites(client)
  return asTodos(useConfirmedRows(client, todosTable, writes.pending), writes)
}
