import {
  isUnanswered,
  type Notice,
  type TableWrite,
  type Transaction,
} from '@write-patterns/client'
import { idsOfWrites } from '@write-patterns/model/write'
import { headingOf } from '@write-patterns/ui/notices'
import { TextEditor } from '@write-patterns/ui/text-editor'
import { Troubles } from '@write-patterns/ui/troubles'
import { type ReactElement, useState } from 'react'
import { boardNoticesOf } from './board-notices.ts'
import { deletionIn } from './delete-board.ts'
import type { Kanban } from './kanban.ts'
import { NotDeleted } from './not-deleted.tsx'
import { Stranded } from './stranded.tsx'
import { type Board, boardsTable } from './tables.ts'

export const VERBS = { insert: 'add', update: 'change', delete: 'delete' } as const

interface Props {
  kanban: Kanban
  /** Asks again what to do with this board's cards. */
  onDelete(board: Board): void
}

/** All that the board says about what went wrong. */
export function Notices({ kanban, onDelete }: Props): ReactElement {
  const { writes, trouble, boards } = kanban
  const { pending, stuck } = writes
  // In pattern 3 the stuck write can be the todo list's, which the board cannot name.
  const first = pending.find(({ id }) => id === stuck?.transactionId)
  const { stranded, others } = boardNoticesOf(kanban)

  return (
    <div className="notices">
      {writes.problem && (
        <p role="alert" className="wp-note wp-alert">
          {writes.problem}
        </p>
      )}
      <Troubles
        reading={trouble}
        stuck={stuck}
        name={first && nameOf(first)}
        count={idsOfWrites(pending.filter(isUnanswered)).length}
      />
      {[...stranded].map(([id, notices]) => (
        <Stranded key={id} goneId={id} notices={notices} boards={boards} />
      ))}
      {others.map((notice) =>
        notice.call ? (
          <NotDeleted key={notice.id} notice={notice} boards={boards} onDelete={onDelete} />
        ) : (
          <Rejection key={notice.id} notice={notice} />
        ),
      )}
    </div>
  )
}

function Rejection({ notice }: { notice: Notice }): ReactElement | undefined {
  const [isEditing, setIsEditing] = useState(false)
  const [cause] = notice.writes
  if (!cause) return undefined

  const { id } = cause.value
  const column = textColumn(cause)
  // Each row once, by the last text that it was given.
  const named = notice.writes.filter((write) => !makesRoom(write))
  const texts = new Map(named.map((write) => [write.value.id, textOf(write)]))
  const others = [...texts].filter(([rowId]) => rowId !== id).map(([, text]) => `“${text}”`)
  const [refused, latest = refused] = [textOf(cause), texts.get(id)]
  const isGone = notice.code === 'not_found'
  // The server does not say which row of a transaction it missed.
  const isUnclear =
    isGone &&
    notice.writes.some((write, n) => n > 0 && makesRoom(write) && cause.operation === 'update')
  const canResend = notice.canResend && (!isGone || cause.operation === 'insert')

  return (
    <div role="alert" className="wp-note wp-alert">
      <p>
        <strong>{headingOf(isGone ? 'update' : cause.operation, notice)}</strong>{' '}
        <bdi translate="no">{`“${refused}”`}</bdi>
        {latest !== refused && (
          <span>
            , later renamed <bdi translate="no">{`“${latest}”`}</bdi>
          </span>
        )}
        {others.length > 0 && (
          <span>
            , with <span translate="no">{others.join(', ')}</span>
          </span>
        )}
      </p>
      <p>
        {isUnclear
          ? 'It, or a card that had to make room for it, no longer exists.'
          : notice.message}
      </p>
      {isEditing ? (
        <TextEditor
          label="Text to resend"
          text={latest}
          onSave={(text) => notice.resend({ [id]: { [column]: text } })}
          onCancel={() => setIsEditing(false)}
        />
      ) : (
        <div className="wp-actions">
          {!canResend ? undefined : column in cause.value ? (
            <button type="button" onClick={() => setIsEditing(true)}>
              Edit and resend
            </button>
          ) : (
            <button type="button" onClick={() => notice.resend()}>
              Resend
            </button>
          )}
          <button type="button" onClick={notice.dismiss}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  )
}

function makesRoom({ value }: TableWrite): boolean {
  return 'position' in value && !('lane' in value)
}

function nameOf(transaction: Transaction): string | undefined {
  const deletion = deletionIn(transaction)
  const [write] = transaction.writes
  return deletion ? deletion.name : write && textOf(write)
}

function textColumn({ table }: TableWrite): string {
  return table === boardsTable.name ? 'name' : 'title'
}

export function textOf(write: TableWrite): string {
  const column = textColumn(write)
  return String(write.value[column] ?? write.original?.[column] ?? '')
}
