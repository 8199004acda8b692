import { type Client, defaultClient } from '@write-patterns/client/client'
import { asTodos, todosTable } from '@write-patterns/client/todos'
import type { Todos } from '@write-patterns/model/todo'
import { useConfirmedRows } from './use-confirmed-rows.ts'
import { useOnlineWrites } from './use-online-writes.ts'

export function useTodos(client: Client = defaultClient): Todos {
  const writes = useOnlineWrites(client)
  return asTodos(useConfirmedRows(client, todosTable, writes.pending), writes)
}
