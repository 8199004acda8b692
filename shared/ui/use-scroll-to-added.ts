import type { Todos } from '@write-patterns/todos'
import { useLayoutEffect, useRef } from 'react'

/** Scrolls once to each todo that is added. In pattern 1 that is after it has stopped being pending. */
export function useScrollToAdded(
  { todos, pending }: Todos,
  scrollTo: (index: number) => void,
): void {
  const added = useRef<{ id?: string; isAwaited?: boolean }>({})

  useLayoutEffect(() => {
    const id = pending.findLast(({ operation }) => operation === 'insert')?.value.id
    if (id && id !== added.current.id) added.current = { id, isAwaited: true }
    if (!added.current.isAwaited) return

    const index = todos.findLastIndex((todo) => todo.id === added.current.id)
    added.current.isAwaited = index === -1
    if (index !== -1) scrollTo(index)
  })
}
