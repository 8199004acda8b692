import { defaultClient } from '@write-patterns/client/client'
import type { ReactElement } from 'react'
import { KanbanBoard } from './board.tsx'
import { useOutboxKanban } from './use-outbox-kanban.ts'

export default function OnPattern3(): ReactElement {
  return <KanbanBoard kanban={useOutboxKanban(defaultClient)} />
}
