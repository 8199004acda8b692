import { AddBox } from '@write-patterns/ui/add-box'
import { type ReactElement, useState } from 'react'
import { v7 as uuid } from 'uuid'
import { RenameBoard } from './board-dialogs.tsx'
import type { Kanban } from './kanban.ts'
import { type Board, DEFAULT_BOARD_NAME } from './tables.ts'

interface Props {
  kanban: Kanban
  boards: Board[]
  boardId: string | null
  onChoose(boardId: string | null): void
  onDelete(board: Board): void
}

export function BoardBar({ kanban, boards, boardId, onChoose, onDelete }: Props): ReactElement {
  const [renamed, setRenamed] = useState<Board>()
  // The default board has no row to rename or delete.
  const board = boards.find(({ id }) => id === boardId)

  function add(name: string): void {
    const id = uuid()
    kanban.addBoard({ id, name })
    onChoose(id)
  }

  return (
    <div className="board-bar">
      <nav aria-label="Boards">
        {[{ id: null, name: DEFAULT_BOARD_NAME }, ...boards].map(({ id, name }) => (
          <button
            key={id ?? 'default'}
            type="button"
            dir="auto"
            translate={id ? 'no' : 'yes'}
            aria-current={id === boardId}
            onClick={() => onChoose(id)}
          >
            {name}
          </button>
        ))}
      </nav>
      {!kanban.ready && <span className="total">Loading…</span>}
      {board && (
        <div className="buttons">
          <button type="button" aria-label="Rename board" onClick={() => setRenamed(board)}>
            Rename
          </button>
          <button type="button" aria-label="Delete board" onClick={() => onDelete(board)}>
            Delete
          </button>
        </div>
      )}
      <AddBox label="New board" onAdd={add} />
      {renamed && (
        <RenameBoard kanban={kanban} board={renamed} onClose={() => setRenamed(undefined)} />
      )}
    </div>
  )
}
