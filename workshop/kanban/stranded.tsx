import type { Notice } from '@write-patterns/client'
import { type ReactElement, useState } from 'react'
import { BoardSelect } from './board-select.tsx'
import { type Board, cardsTable } from './tables.ts'

interface Props {
  goneId: string
  notices: Notice[]
  boards: Board[]
}

/** One notice for all the cards that were meant for a board which has gone. */
export function Stranded({ goneId, notices, boards }: Props): ReactElement {
  const [boardId, setBoardId] = useState('')
  const writes = notices.flatMap((notice) => notice.writes)
  const ids = new Set(
    writes.filter(({ value }) => value.board_id === goneId).map(({ rowId }) => rowId),
  )
  const cards = new Map<string, Record<string, unknown>>()
  for (const { table, rowId, original, value } of writes) {
    if (table === cardsTable.name && ids.has(rowId))
      cards.set(rowId, { ...original, ...cards.get(rowId), ...value })
  }

  function resend(): void {
    const moves = Object.fromEntries([...ids].map((id) => [id, { board_id: boardId || null }]))
    for (const notice of notices) notice.resend(moves)
  }

  function dismiss(): void {
    for (const notice of notices) notice.dismiss()
  }

  return (
    <div role="alert" className="wp-note wp-alert">
      <p>
        <strong>
          {cards.size === 1
            ? 'Could not save a card. Its board has gone.'
            : `Could not save ${cards.size} cards. Their board has gone.`}
        </strong>
      </p>
      {[...cards].map(([id, card]) => (
        <p key={id} dir="auto" translate="no">
          {describe(card)}
        </p>
      ))}
      <div className="wp-actions">
        <BoardSelect boards={boards} value={boardId} onChange={setBoardId} />
        <button type="button" onClick={resend}>
          Resend
        </button>
        <button type="button" onClick={dismiss}>
          Dismiss
        </button>
      </div>
    </div>
  )
}

function describe({ title, labels, due, estimate }: Record<string, unknown>): string {
  const details = [labels, due && `Due ${due}`, estimate && `Est. ${estimate}`].flat()
  return [`“${title}”`, ...details].filter(Boolean).join(', ')
}
