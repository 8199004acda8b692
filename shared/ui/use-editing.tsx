import type { Todo, Todos } from '@write-patterns/todos'
import { type ReactElement, useCallback, useEffect, useRef, useState } from 'react'
import { TextEditor } from './text-editor.tsx'

export interface Editing {
  todo: Todo | undefined
  editor: ReactElement | undefined
  start(todo: Todo): void
}

/** The draft lives here, above the row, so that it survives if someone deletes the row meanwhile. */
export function useEditing(list: Todos, returnFocus: (id: string) => void): Editing {
  const [todo, setTodo] = useState<Todo>()
  const draft = useRef<string>(undefined)
  const closedByKey = useRef<string>(undefined)

  useEffect(() => {
    // An earlier render's effect can run after the key, while the editor is still in the button's place.
    if (todo) return
    if (closedByKey.current) returnFocus(closedByKey.current)
    closedByKey.current = undefined
  })

  const start = useCallback((chosen: Todo): void => {
    draft.current = chosen.title
    setTodo(chosen)
  }, [])

  function finish(title: string | undefined, how: 'key' | 'blur'): void {
    // Closing the editor blurs it, which must not save a second time.
    if (!todo || draft.current === undefined) return
    draft.current = undefined
    if (title && title !== todo.title) list.change(todo, { title })
    if (how === 'key') closedByKey.current = todo.id
    setTodo(undefined)
  }

  const editor = todo && (
    <TextEditor
      label="Title"
      text={draft.current ?? ''}
      onType={(text) => {
        draft.current = text
      }}
      onSave={(title) => finish(title, 'key')}
      onCancel={() => finish(undefined, 'key')}
      onBlur={() => document.hasFocus() && finish(draft.current?.trim(), 'blur')}
    />
  )
  return { todo, editor, start }
}
