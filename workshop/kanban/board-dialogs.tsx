import { type ReactElement, useState } from 'react'
import type { Kanban } from './kanban.ts'
import { Modal } from './modal.tsx'
import { type Board, DEFAULT_BOARD_NAME } from './tables.ts'

interface Props {
  kanban: Kanban
  board: Board
  onClose(): void
}

export function RenameBoard({ kanban, board, onClose }: Props): ReactElement {
  const [name, setName] = useState(board.name)

  return (
    <Modal
      title="Rename board"
      onSubmit={() => name !== board.name && kanban.renameBoard(board, name.trim())}
      onClose={onClose}
      actions={
        <button type="submit" className="primary">
          Save
        </button>
      }
    >
      <label>
        Name
        <input
          value={name}
          onChange={(event) => setName(event.target.value)}
          dir="auto"
          required
          pattern=".*\S.*"
          title="Not only spaces"
        />
      </label>
    </Modal>
  )
}

export function DeleteBoard({ kanban, board, onClose }: Props): ReactElement {
  return (
    <Modal
      title={
        <>
          Delete <bdi translate="no">{`“${board.name}”`}</bdi>?
        </>
      }
      onClose={onClose}
      actions={
        <>
          <button type="submit" onClick={() => kanban.removeBoard(board)}>
            Delete its cards too
          </button>
          <button
            type="submit"
            className="primary"
            onClick={() => kanban.removeBoardKeepingCards(board)}
          >
            Keep its cards
          </button>
        </>
      }
    >
      <p>Cards that you keep move to “{DEFAULT_BOARD_NAME}”, in the same transaction.</p>
    </Modal>
  )
}
