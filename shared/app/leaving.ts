import { countInMemory } from '@write-patterns/client'
import { countOfWrites } from '@write-patterns/ui/sign-in'
import type { DOMAttributes, SyntheticEvent } from 'react'
import { address, linkTo } from './address.ts'
import { place } from './place.ts'

/** Writes can be waiting in any room that this page has been in. */
const names: Set<string> = new Set([place.current().client.name])
place.subscribe(() => names.add(place.current().client.name))

const countHere = (): number => [...names].reduce((sum, name) => sum + countInMemory({ name }), 0)

// The second device has its own copy of this module, and answers its page through an event.
const COUNT: string = 'count-in-memory'
addEventListener(COUNT, (event) => (event as CustomEvent<number[]>).detail.push(countHere()))

function countInSecond(): number {
  const detail: number[] = []
  const frame = document.querySelector<HTMLIFrameElement>('.lab > .device iframe')
  frame?.contentWindow?.dispatchEvent(new CustomEvent(COUNT, { detail }))
  return detail[0] ?? 0
}

function mayLose(count: number, deed: string): boolean {
  if (count === 0) return true
  return confirm(
    `Patterns 1 and 2 hold ${countOfWrites(count)} in memory. ${deed} loses any that the server does not have yet. Go ahead?`,
  )
}

export const mayCloseSecond = (): boolean => mayLose(countInSecond(), 'Closing the second device')

function askFirst(event: SyntheticEvent): void {
  if (event.isDefaultPrevented()) return
  if (!mayLose(countHere() + countInSecond(), 'Leaving this page')) event.preventDefault()
}

/** Props for the page, whose links and room form load another. A reload is not asked about: it is the lesson. */
export const leavingGuard: DOMAttributes<Element> = {
  onClick(event) {
    const link = (event.target as Element).closest('a[href]')
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return
    const isHere = link.getAttribute('href') === linkTo({ ...address, room: place.current().room })
    if (isHere && link.closest('.masthead')) event.preventDefault()
    else askFirst(event)
  },
  onSubmit(event) {
    if ((event.target as Element).matches('[action]')) askFirst(event)
  },
}
