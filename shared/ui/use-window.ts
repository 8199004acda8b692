import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual'
import type { RefObject } from 'react'

/** Up to this many rows all stay in the page, where the browser's own Find can reach them. */
const WINDOW_ABOVE: number = 300

export interface Slot {
  index: number
  /** Empty space that stands for the rows left out before this one. */
  gap: number
}

export interface ListWindow {
  /** Undefined when the list is short enough to render whole. */
  slots: Slot[] | undefined
  height: number | undefined
  measure(element: HTMLLIElement | null): void
  scrollTo(index: number): void
}

/** `pinned` rows stay mounted however far the list scrolls, so that focus is never lost. */
export function useWindow(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  pinned: () => number[],
): ListWindow {
  const enabled = count > WINDOW_ABOVE
  const virtualizer = useVirtualizer({
    enabled,
    count,
    getScrollElement: () => scroller.current,
    initialOffset: () => scroller.current?.scrollTop ?? 0,
    estimateSize: () => 34,
    overscan: 4,
    useFlushSync: false,
    rangeExtractor(range) {
      const indexes = new Set([...defaultRangeExtractor(range), ...pinned()])
      return [...indexes].filter((index) => index >= 0 && index < count).sort((a, b) => a - b)
    },
  })

  const items = virtualizer.getVirtualItems()
  const slots = items.map(({ index, start }, i) => ({
    index,
    gap: start - (items[i - 1]?.end ?? 0),
  }))
  return {
    slots: enabled ? slots : undefined,
    height: enabled ? virtualizer.getTotalSize() : undefined,
    measure: virtualizer.measureElement,
    scrollTo(index: number): void {
      const list = scroller.current
      const row = list?.querySelectorAll('li')[index]
      if (enabled) virtualizer.scrollToIndex(index)
      // Not scrollIntoView, which would move the whole page too.
      else if (list && row) {
        const least = row.offsetTop + row.offsetHeight - list.clientHeight
        list.scrollTop = Math.min(Math.max(list.scrollTop, least), row.offsetTop)
      }
    },
  }
}
