import { doubleClickGuard } from '@write-patterns/ui/double-click'
import { type ReactElement, useState } from 'react'
import { v7 as uuid } from 'uuid'
import { BoardBar } from './board-bar.tsx'
import { ChooseBoard, DeleteBoard } from './board-dialogs.tsx'
import { CardEditor } from './card-editor.tsx'
import { CardItem } from './card-item.tsx'
import { Dragging } from './dragging.tsx'
import { Handover } from './handover.tsx'
import { Invitation } from './invitation.tsx'
import type { Kanban } from './kanban.ts'
import { LanePanel } from './lane-panel.tsx'
import { Notices } from './notices.tsx'
import { PendingChanges } from './pending-changes.tsx'
import { byPosition, positionAfter } from './place.ts'
import { type Board, type Card, DEFAULT_BOARD_NAME, LANES, type Lane } from './tables.ts'
import type { Pattern, Setting } from './unsent.ts'
import { useShownBoard } from './use-shown-board.ts'
import '@write-patterns/ui/todo-panel.css'
import './board.css'

interface Props {
  kanban: Kanban
  pattern: Pattern
  setting: Setting
}

export function KanbanBoard({ kanban, pattern, setting }: Props): ReactElement {
  const { chosenId, onChoose } = setting
  const { boardId, isGone } = useShownBoard(kanban, chosenId)
  const [isInUse, setIsInUse] = useState(false)
  const [unplaced, setUnplaced] = useState<{ title: string; lane: Lane }>()
  const [edited, setEdited] = useState<Card>()
  const [deleted, setDeleted] = useState<Board>()
  const { pending } = kanban.writes

  // Ids begin with the time at which they were made.
  const boards = kanban.boards.toSorted((a, b) => (a.id < b.id ? -1 : 1))
  const cards = kanban.cards.filter((card) => card.board_id === boardId).sort(byPosition)
  const statuses = new Map(
    pending.flatMap(({ writes, status }) => writes.map(({ value }) => [value.id, status])),
  )

  function askToDelete(asked: Board): void {
    onChoose(asked.id)
    setDeleted(asked)
  }

  function add(title: string, lane: Lane, board_id: string | null): void {
    const others = kanban.cards.filter((card) => card.board_id === board_id && card.lane === lane)
    const position = positionAfter(others.sort(byPosition))
    kanban.addCard({ id: uuid(), title, lane, position, board_id })
    onChoose(board_id)
  }

  function renderLane(lane: Lane): ReactElement {
    const inLane = cards.filter((card) => card.lane === lane)

    return (
      <LanePanel
        key={lane}
        lane={lane}
        cards={inLane}
        loaded={kanban.loaded}
        estimate={kanban.estimateOf(boardId, lane)}
        onAdd={(title) => (isGone ? setUnplaced({ title, lane }) : add(title, lane, boardId))}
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
    <div className="kanban" {...doubleClickGuard} onFocusCapture={() => setIsInUse(true)}>
      <Handover kanban={kanban} pattern={pattern} setting={setting} isInUse={isInUse} />
      <BoardBar
        kanban={kanban}
        boards={boards}
        boardId={boardId}
        onChoose={onChoose}
        onDelete={askToDelete}
      />
      {isGone && (
        <div role="status" className="wp-note board-note">
          <p>{`The board that you chose is not here. It may have been deleted. This is “${DEFAULT_BOARD_NAME}”.`}</p>
          <button type="button" onClick={() => onChoose(null)}>
            Stay here
          </button>
        </div>
      )}
      <Notices kanban={kanban} onDelete={askToDelete} />
      {kanban.ready && !kanban.loaded && pending.length > 0 && <PendingChanges pending={pending} />}
      <Dragging cards={cards} onMove={kanban.moveCard}>
        <div className="board" data-ready={kanban.ready} data-pending={pending.length}>
          {LANES.map(renderLane)}
        </div>
      </Dragging>
      {kanban.loaded && !boardId && cards.length === 0 && <Invitation kanban={kanban} />}
      {unplaced && (
        <ChooseBoard
          title={unplaced.title}
          boards={boards}
          onChoose={(id) => add(unplaced.title, unplaced.lane, id)}
          onClose={() => setUnplaced(undefined)}
        />
      )}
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
