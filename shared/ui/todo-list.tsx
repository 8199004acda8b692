import type { Todo, Todos } from '@write-patterns/model/todo'
import { type ReactElement, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react'
import { TextEditor } from './text-editor.tsx'
import { type RowAction, type RowState, TodoRow } from './todo-row.tsx'
import { useWindow } from './use-window.ts'

export function TodoList({ list }: { list: Todos }): ReactElement {
  const { todos, pending } = list
  const scroller = useRef<HTMLDivElement>(null)
  const [editing, setEditing] = useState<Todo>()
  const [focusedId, setFocusedId] = useState<string>()
  const draft = useRef<string>(undefined)
  const indexOf = (id?: string): number => (id ? todos.findLastIndex((todo) => todo.id === id) : -1)

  const { slots, height, measure, scrollTo } = useWindow(scroller, todos.length, () => {
    const focused = indexOf(focusedId)
    return focused === -1 ? [] : [focused - 1, focused, focused + 1]
  })

  // A row's last write is its least advanced.
  const states = new Map<string, RowState>()
  for (const { value, status } of pending) if (status !== 'rejected') states.set(value.id, status)

  // In pattern 1 a new row shows only after its write has stopped being pending.
  const added = useRef<{ id?: string; isShown?: boolean }>({})
  const lastAdded = pending.findLast(({ operation }) => operation === 'insert')?.value.id
  useLayoutEffect(() => {
    if (lastAdded && lastAdded !== added.current.id) added.current = { id: lastAdded }
    const index = added.current.isShown ? -1 : indexOf(added.current.id)
    if (index === -1) return
    added.current.isShown = true
    scrollTo(index)
  })

  const refocus = useRef<string>(undefined)
  useEffect(() => {
    if (refocus.current) focusRow(scroller.current, refocus.current, '[data-action="edit"]')
    refocus.current = undefined
  })

  // Rows are memoised, so their handler must stay the same from render to render.
  const latest = useRef(list)
  useLayoutEffect(() => {
    latest.current = list
  })
  const onAction = useCallback((action: RowAction, todo: Todo): void => {
    const { todos, change, remove } = latest.current
    if (action === 'focus') setFocusedId(todo.id)
    if (action === 'toggle') change(todo, { completed: !todo.completed })
    if (action === 'edit') {
      draft.current = todo.title
      setEditing(todo)
    }
    if (action === 'delete') {
      const index = todos.indexOf(todo)
      focusRow(scroller.current, (todos[index + 1] ?? todos[index - 1])?.id, 'input')
      remove([todo])
    }
  }, [])

  function finishEditing(todo: Todo, title: string | undefined, keepFocus: boolean): void {
    // Closing the editor blurs it, which must not save a second time.
    if (draft.current === undefined) return
    draft.current = undefined
    if (title && title !== todo.title) list.change(todo, { title })
    if (keepFocus) refocus.current = todo.id
    setEditing(undefined)
  }

  const editor = editing && (
    <TextEditor
      label="Title"
      text={draft.current ?? ''}
      onType={(text) => {
        draft.current = text
      }}
      onSave={(title) => finishEditing(editing, title, true)}
      onCancel={() => finishEditing(editing, undefined, true)}
      onBlur={() => document.hasFocus() && finishEditing(editing, draft.current?.trim(), false)}
    />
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
      <div className="wp-scroller" ref={scroller}>
        <ul style={{ height }}>
          {slots?.map((slot) =>
            row(todos[slot.index] as Todo, { ...slot, total: todos.length, measure }),
          ) ?? todos.map((todo) => row(todo))}
        </ul>
        {list.ready && todos.length === 0 && <p className="wp-empty">Nothing to show.</p>}
      </div>
    </>
  )
}

/** Falls back on the panel's first box when the row is not there. */
function focusRow(scroller: HTMLElement | null, id: string | undefined, control: string): void {
  const inRow = scroller?.querySelector<HTMLElement>(`[data-todo-id="${id}"] ${control}`)
  const target = inRow ?? scroller?.closest('.wp-panel')?.querySelector('input')
  target?.focus()
}
