import type { Client } from '@write-patterns/client'
import type { ReactElement } from 'react'
import { KanbanBoard } from './board.tsx'
import { useOutboxKanban } from './use-outbox-kanban.ts'

export default function OnPattern3({ client }: { client: Client }): ReactElement {
  return <KanbanBoard kanban={useOutboxKanban(client)} />
}
