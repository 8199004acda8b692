import { doubleClickGuard } from '@write-patterns/ui/double-click'
import { type ReactElement, useState } from 'react'
import { v7 as uuid } from 'uuid'
import { BoardBar } from './board-bar.tsx'
import { DeleteBoard } from './board-dialogs.tsx'
import { CardEditor } from './card-editor.tsx'
import { CardItem } from './card-item.tsx'
import { Dragging } from './dragging.tsx'
import { Invitation } from './invitation.tsx'
import type { Kanban } from './kanban.ts'
import { LanePanel } from './lane-panel.tsx'
import { Notices } from './notices.tsx'
import { PendingChanges } from './pending-changes.tsx'
import { byPosition, positionAfter } from './place.ts'
import { type Board, type Card, LANES, type Lane } from './tables.ts'
import '@write-patterns/ui/todo-panel.css'
import './board.css'

export function KanbanBoard({ kanban }: { kanban: Kanban }): ReactElement {
  const [chosenId, setChosenId] = useState<string | null>(null)
  const [edited, setEdited] = useState<Card>()
  const [deleted, setDeleted] = useState<Board>()
  const { pending } = kanban.writes

  // Ids begin with the time at which they were made.
  const boards = kanban.boards.toSorted((a, b) => (a.id < b.id ? -1 : 1))
  // The chosen board can be deleted or rejected at any moment. The default board then shows.
  const board = boards.find(({ id }) => id === chosenId)
  const boardId = board?.id ?? null
  const cards = kanban.cards.filter((card) => card.board_id === boardId).sort(byPosition)
  const statuses = new Map(
    pending.flatMap(({ writes, status }) => writes.map(({ value }) => [value.id, status])),
  )

  function askToDelete(asked: Board): void {
    setChosenId(asked.id)
    setDeleted(asked)
  }

  function renderLane(lane: Lane): ReactElement {
    const inLane = cards.filter((card) => card.lane === lane)
    const place = { board_id: boardId, lane, position: positionAfter(inLane) }

    return (
      <LanePanel
        key={lane}
        lane={lane}
        cards={inLane}
        loaded={kanban.loaded}
        estimate={kanban.estimateOf(boardId, lane)}
        onAdd={(title) => kanban.addCard({ id: uuid(), title, ...place })}
      >
        {inLane.map((card) => (
          <CardItem
            key={card.id}
            card={card}
            status={statuses.get(card.id) ?? 'synced'}
            onEdit={() => setEdited(card)}
            onRemove={() => kanban.removeCard(card)}
          />
        ))}
      </LanePanel>
    )
  }

  return (
    <div className="kanban" {...doubleClickGuard}>
      <BoardBar
        kanban={kanban}
        boards={boards}
        board={board}
        onChoose={setChosenId}
        onDelete={askToDelete}
      />
      <Notices kanban={kanban} onDelete={askToDelete} />
      {kanban.ready && !kanban.loaded && pending.length > 0 && <PendingChanges pending={pending} />}
      <Dragging cards={cards} onMove={kanban.moveCard}>
        <div className="board" data-ready={kanban.ready} data-pending={pending.length}>
          {LANES.map(renderLane)}
        </div>
      </Dragging>
      {kanban.loaded && !board && cards.length === 0 && <Invitation kanban={kanban} />}
      {deleted && (
        <DeleteBoard kanban={kanban} board={deleted} onClose={() => setDeleted(undefined)} />
      )}
      {edited && (
        <CardEditor
          card={edited}
          boards={boards}
          onSave={(changes) => kanban.editCard(edited, changes)}
          onClose={() => setEdited(undefined)}
        />
      )}
    </div>
  )
}
