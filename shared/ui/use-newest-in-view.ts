import type { Todos } from '@write-patterns/todos'
import { type RefObject, useEffect, useEffectEvent, useState } from 'react'
import type { ListWindow } from './use-window.ts'

const SLACK_PX: number = 4

/**
 * Keeps a short list at its end, where new todos arrive, unless the person has scrolled up or is
 * working in it. Says on which sides rows are out of sight.
 */
export function useNewestInView(
  scroller: RefObject<HTMLElement | null>,
  { todos, pending, ready }: Todos,
  { slots, scrollTo }: Pick<ListWindow, 'slots' | 'scrollTo'>,
): { above: boolean; below: boolean } {
  const [above, setAbove] = useState(false)
  const [below, setBelow] = useState(false)

  const reveal = useEffectEvent((toEnd: boolean, toPending: boolean) => {
    if (toEnd && !slots) scrollTo(todos.length - 1)
    const id = toPending && pending.at(-1)?.value.id
    const index = id ? todos.findLastIndex((todo) => todo.id === id) : -1
    if (index !== -1) scrollTo(index)
  })

  useEffect(() => {
    const list = scroller.current
    if (!ready || !list?.firstElementChild) return
    let isFollowing = true
    let lastTop = list.scrollTop

    const measure = (): void => {
      const isAtEnd = list.scrollHeight - list.clientHeight - list.scrollTop <= SLACK_PX
      isFollowing = isAtEnd || (isFollowing && list.scrollTop >= lastTop)
      lastTop = list.scrollTop
      setAbove(list.scrollTop > SLACK_PX)
      setBelow(!isAtEnd)
    }
    const observer = new ResizeObserver((entries) => {
      const hasResized = entries.some(({ target }) => target === list)
      reveal(isFollowing && !list.matches(':hover, :focus-within'), hasResized)
      measure()
    })
    observer.observe(list)
    observer.observe(list.firstElementChild)
    list.addEventListener('scroll', measure)
    return () => {
      observer.disconnect()
      list.removeEventListener('scroll', measure)
    }
  }, [scroller, ready])

  return { above, below }
}
