import type { Todo } from '@write-patterns/todos'
import { memo, type NamedExoticComponent, type ReactElement, type ReactNode } from 'react'
import { Icon } from './svg-icon.tsx'

export type RowState = 'queued' | 'sending' | 'accepted' | 'synced'
export type RowAction = 'toggle' | 'edit' | 'delete' | 'focus'

interface Props {
  todo: Todo
  state: RowState
  /** Shown in place of the row while it is being edited. */
  editor?: ReactNode
  onAction(action: RowAction, todo: Todo): void
  /** The rest is set only in a windowed list. */
  index?: number
  total?: number
  gap?: number
  measure?: (element: HTMLLIElement | null) => void
}

function Row({ todo, state, editor, onAction, index, total, gap, measure }: Props): ReactElement {
  return (
    <li
      ref={measure}
      className="wp-row"
      style={{ marginTop: gap }}
      data-todo-id={todo.id}
      data-completed={todo.completed}
      data-state={state}
      data-index={index}
      aria-posinset={index === undefined ? undefined : index + 1}
      aria-setsize={total}
      onFocus={() => onAction('focus', todo)}
    >
      {editor}
      <label hidden={!!editor}>
        <input type="checkbox" checked={todo.completed} onChange={() => onAction('toggle', todo)} />
        <span dir="auto" translate="no">
          {todo.title}
        </span>
      </label>
      <span className="wp-state" hidden={!!editor}>
        <Icon name={state} />
        <span>{state}</span>
      </span>
      {(['edit', 'delete'] as const).map((action) => (
        <button
          key={action}
          type="button"
          className="wp-icon-button"
          hidden={!!editor}
          data-action={action}
          aria-label={`${action === 'edit' ? 'Edit' : 'Delete'} ${todo.title}`}
          onClick={() => onAction(action, todo)}
        >
          <Icon name={action} />
        </button>
      ))}
    </li>
  )
}

export const TodoRow: NamedExoticComponent<Props> = memo(Row)
