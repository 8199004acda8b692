import { type ReactElement, useState } from 'react'
import { BoardSelect } from './board-select.tsx'
import { deleteBoard } from './delete-board.ts'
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

interface ChooseProps {
  title: string
  boards: Board[]
  onChoose(boardId: string | null): void
  onClose(): void
}

/** For a card that was typed on a board which has gone. */
export function ChooseBoard({ title, boards, onChoose, onClose }: ChooseProps): ReactElement {
  const [boardId, setBoardId] = useState('')

  return (
    <Modal
      title={
        <>
          Where should <bdi translate="no">{`“${title}”`}</bdi> go?
        </>
      }
      onSubmit={() => onChoose(boardId || null)}
      onClose={onClose}
      actions={
        <button type="submit" className="primary">
          Add card
        </button>
      }
    >
      <p>The board that you chose is not here.</p>
      <BoardSelect boards={boards} value={boardId} onChange={setBoardId} />
    </Modal>
  )
}

export function DeleteBoard({ kanban, board, onClose }: Props): ReactElement {
  // As they were when the question was put: a card that arrives under the pointer has not been seen.
  const [cards] = useState(() => kanban.cards.filter((card) => card.board_id === board.id))
  const { id, name } = board
  const seen = cards.map((card) => card.id)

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
          <button
            type="submit"
            onClick={() => kanban.writes.run(deleteBoard({ id, name, cards: 'delete', seen }))}
          >
            Delete its cards too
          </button>
          <button
            type="submit"
            className="primary"
            onClick={() => kanban.writes.run(deleteBoard({ id, name, cards: 'keep' }))}
          >
            Keep its cards
          </button>
        </>
      }
    >
      <p>{`You can see ${cards.length === 1 ? '1 card' : `${cards.length} cards`} on it.`}</p>
      <p>
        {`Cards that you keep move to “${DEFAULT_BOARD_NAME}”. If someone has added others, none is deleted without asking you.`}
      </p>
    </Modal>
  )
}
