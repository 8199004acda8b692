import { countInMemory } from '@write-patterns/client'
import { countOfWrites } from '@write-patterns/ui/sign-in'
import type { DOMAttributes, SyntheticEvent } from 'react'
import { address, linkTo } from './address.ts'
import { place } from './place.ts'

/** Writes can be waiting in any room that this page has been in. */
const names: Set<string> = new Set([place.current().client.name])
place.subscribe(() => names.add(place.current().client.name))

function askFirst(event: SyntheticEvent): void {
  const count = [...names].reduce((sum, name) => sum + countInMemory({ name }), 0)
  if (count === 0 || event.isDefaultPrevented()) return
  const question = `Patterns 1 and 2 hold ${countOfWrites(count)} in this page’s memory. Leaving loses any that the server does not have yet. Leave anyway?`
  if (!confirm(question)) event.preventDefault()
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
