import type { Client } from '@write-patterns/client'
import type { ReactElement } from 'react'
import { KanbanBoard } from './board.tsx'
import { useDatabaseKanban } from './use-database-kanban.ts'

export default function OnPattern4({ client }: { client: Client }): ReactElement {
  return <KanbanBoard kanban={useDatabaseKanban(client)} />
}
