import type { Todo, Todos } from '@write-patterns/todos'
import { type ReactElement, useCallback, useLayoutEffect, useRef, useState } from 'react'
import { type RowAction, type RowState, TodoRow } from './todo-row.tsx'
import { useEditing } from './use-editing.tsx'
import { useNewestInView } from './use-newest-in-view.ts'
import { useScrollToAdded } from './use-scroll-to-added.ts'
import { useWindow } from './use-window.ts'

export function TodoList({ list }: { list: Todos }): ReactElement {
  const { todos, pending } = list
  const scroller = useRef<HTMLDivElement>(null)
  const [focusedId, setFocusedId] = useState<string>()
  const {
    todo: editing,
    editor,
    start,
  } = useEditing(list, (id) => focusRow(scroller.current, id, '[data-action="edit"]'))
  const indexOf = (id?: string): number => (id ? todos.findLastIndex((todo) => todo.id === id) : -1)

  const { slots, height, measure, scrollTo } = useWindow(scroller, todos.length, () => {
    const focused = indexOf(focusedId)
    return focused === -1 ? [] : [focused - 1, focused, focused + 1]
  })

  // A row's last write is its least advanced.
  const states = new Map<string, RowState>()
  for (const { value, status } of pending) if (status !== 'rejected') states.set(value.id, status)

  useScrollToAdded(list, scrollTo)
  const { above, below } = useNewestInView(scroller, list, { slots, scrollTo })

  // Rows are memoised, so their handler must stay the same from render to render.
  const latest = useRef(list)
  useLayoutEffect(() => {
    latest.current = list
  })
  const onAction = useCallback(
    (action: RowAction, todo: Todo): void => {
      const { todos, pending, change, remove } = latest.current
      if (action === 'focus') setFocusedId(todo.id)
      if (action === 'toggle') change(todo, { completed: !asAsked(todo, pending).completed })
      if (action === 'edit') start(asAsked(todo, pending))
      if (action === 'delete') {
        const index = todos.indexOf(todo)
        focusRow(scroller.current, (todos[index + 1] ?? todos[index - 1])?.id, 'input')
        remove([todo])
      }
    },
    [start],
  )

  const row = (todo: Todo, windowing?: object): ReactElement => (
    <TodoRow
      key={todo.id}
      todo={todo}
      state={states.get(todo.id) ?? 'synced'}
      editor={todo.id === editing?.id ? editor : undefined}
      onAction={onAction}
      {...windowing}
    />
  )

  return (
    <>
      {editing && indexOf(editing.id) === -1 && (
        <div className="wp-note">
          <p>This todo went while you were editing it.</p>
          {editor}
        </div>
      )}
      {above && <More text="↑ more" />}
      <div className="wp-scroller" ref={scroller}>
        <ul style={{ height }}>
          {slots?.map((slot) =>
            row(todos[slot.index] as Todo, { ...slot, total: todos.length, measure }),
          ) ?? todos.map((todo) => row(todo))}
        </ul>
        {list.ready && todos.length === 0 && (
          <p className="wp-empty">
            {list.loaded === false ? 'The list has not loaded yet.' : 'Nothing to show.'}
          </p>
        )}
      </div>
      {below && <More text="↓ more" />}
    </>
  )
}

function More({ text }: { text: string }): ReactElement {
  return (
    <p className="wp-more" aria-hidden="true">
      <span>{text}</span>
    </p>
  )
}

/** In patterns 1 and 4 the row can be behind the last write, which the next must be able to undo. */
function asAsked(todo: Todo, pending: Todos['pending']): Todo {
  const own = pending.filter(({ value }) => value.id === todo.id)
  return Object.assign({}, todo, ...own.map(({ value }) => value))
}

/** Falls back on the panel's first box when the row is not there. */
function focusRow(scroller: HTMLElement | null, id: string | undefined, control: string): void {
  const inRow = scroller?.querySelector<HTMLElement>(`[data-todo-id="${id}"] ${control}`)
  const target = inRow ?? scroller?.closest('.wp-panel')?.querySelector('input')
  target?.focus()
}
