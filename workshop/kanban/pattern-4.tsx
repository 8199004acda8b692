import type { ReactElement } from 'react'
import { KanbanBoard } from './board.tsx'
import type { Setting } from './unsent.ts'
import { useDatabaseKanban } from './use-database-kanban.ts'

export default function OnPattern4(setting: Setting): ReactElement {
  return <KanbanBoard kanban={useDatabaseKanban(setting.client)} pattern="4" setting={setting} />
}
