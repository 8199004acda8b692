import type { Todos } from '@write-patterns/todos'
import { type RefObject, useEffect, useEffectEvent } from 'react'

/** When the list appears or changes size, brings the latest pending row back into view. */
export function usePendingInView(
  scroller: RefObject<HTMLElement | null>,
  { todos, pending, ready }: Todos,
  scrollTo: (index: number) => void,
): void {
  const reveal = useEffectEvent(() => {
    const id = pending.at(-1)?.value.id
    const index = id ? todos.findLastIndex((todo) => todo.id === id) : -1
    if (index !== -1) scrollTo(index)
  })

  useEffect(() => {
    const observer = new ResizeObserver(() => reveal())
    if (ready && scroller.current) observer.observe(scroller.current)
    return () => observer.disconnect()
  }, [scroller, ready])
}
