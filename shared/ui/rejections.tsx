import { groupByCause, hasNoRow, mayBeStored } from '@write-patterns/client'
import type { Todos } from '@write-patterns/todos'
import { type ReactElement, useRef, useState } from 'react'
import { focusAddBox } from './add-box.tsx'
import { headingOf, type Notice, titlesOf, wasTicked } from './notices.ts'
import { TextEditor } from './text-editor.tsx'

export function Rejections({ list }: { list: Todos }): ReactElement {
  return (
    <div className="wp-rejections">
      {groupByCause(list.rejected).map((notice) => (
        <Rejection key={notice.cause.id} notice={notice} list={list} />
      ))}
    </div>
  )
}

function Rejection({ notice, list }: { notice: Notice; list: Todos }): ReactElement {
  const [isEditing, setIsEditing] = useState(false)
  // In pattern 4 a notice outlives its resend, until the database has dismissed it.
  const isResent = useRef(false)
  const { cause, writes } = notice
  const titles = titlesOf(notice)
  const otherRows = new Set(writes.map(({ value }) => value.id)).size - 1

  function dismiss(): void {
    focusAddBox()
    for (const id of new Set(writes.map((write) => write.id))) list.dismiss(id)
  }

  function resend(title?: string): void {
    if (isResent.current) return
    isResent.current = true
    // Not looked up in the list, which is empty after an offline start in pattern 3.
    const todo = hasNoRow(cause) ? undefined : cause.original
    const completed = 'completed' in cause.value ? { completed: cause.value.completed } : {}

    if (cause.operation === 'delete') {
      list.remove(writes.flatMap(({ original }) => original ?? []))
    } else if (todo) {
      const isRename = 'title' in cause.value || title !== titles.at(-1)
      list.change(todo, { ...completed, ...(isRename && { title }) })
    } else if (title) {
      list.add(title, wasTicked(notice))
    }
    dismiss()
  }

  return (
    <div role="alert" className="wp-note wp-alert">
      <p>
        <strong>{headingOf(cause.operation, cause.error)}</strong>{' '}
        {titles.map((title) => (
          <bdi key={title} translate="no">{`“${title}” `}</bdi>
        ))}
        {otherRows > 0 && <span>{`and ${otherRows} more`}</span>}
      </p>
      <p>{cause.error.message}</p>
      {isEditing ? (
        <TextEditor
          label="Text to resend"
          text={titles.at(-1) ?? ''}
          onSave={resend}
          onCancel={() => setIsEditing(false)}
        />
      ) : (
        <div className="wp-actions">
          {mayBeStored(cause.error) ? undefined : cause.operation === 'delete' ? (
            <button type="button" onClick={() => resend()}>
              Resend
            </button>
          ) : (
            <button type="button" onClick={() => setIsEditing(true)}>
              Edit and resend
            </button>
          )}
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  )
}
