import type { ReactElement } from 'react'
import { KanbanBoard } from './board.tsx'
import type { Setting } from './unsent.ts'
import { useOutboxKanban } from './use-outbox-kanban.ts'

export default function OnPattern3(setting: Setting): ReactElement {
  return <KanbanBoard kanban={useOutboxKanban(setting.client)} pattern="3" setting={setting} />
}
