import type { Notice } from '@write-patterns/client'
import type { ReactElement } from 'react'
import { deletionIn } from './delete-board.ts'
import type { Board } from './tables.ts'

interface Props {
  notice: Notice
  boards: Board[]
  onDelete(board: Board): void
}

/** A rejected deletion is never simply resent: the person looks at the board, and chooses again. */
export function NotDeleted({ notice, boards, onDelete }: Props): ReactElement {
  const deletion = deletionIn(notice)
  const board = boards.find(({ id }) => id === deletion?.id)
  // A withdrawn write may have arrived, so "could not" would be false.
  const heading = notice.code === 'unknowable' ? 'May not have deleted' : 'Could not delete'

  function chooseAgain(again: Board): void {
    notice.dismiss()
    onDelete(again)
  }

  return (
    <div role="alert" className="wp-note wp-alert">
      <p>
        <strong>{`${heading} the board`}</strong>{' '}
        {deletion && <bdi translate="no">{`“${deletion.name}”`}</bdi>}
      </p>
      <p>{notice.message}</p>
      <div className="wp-actions">
        {board && (
          <button type="button" onClick={() => chooseAgain(board)}>
            Choose again
          </button>
        )}
        <button type="button" onClick={notice.dismiss}>
          Dismiss
        </button>
      </div>
    </div>
  )
}
