import { config } from '@write-patterns/client'
import { NoReply, Unsettled } from '@write-patterns/client/http/request'
import { until } from '@write-patterns/client/state/until'
import type { Todos } from '@write-patterns/todos'
import { loadExercise } from '@write-patterns/workshop/panel'
import { isPrivate } from '../address.ts'
import { place } from '../place.ts'
import { ownSession, proof } from '../who.ts'

// The early starters catch nothing. That is the fault on show, and not one of the page's.
addEventListener('unhandledrejection', (event) => {
  if (event.reason instanceof NoReply || event.reason instanceof Unsettled) event.preventDefault()
})

/** A workshop starter, on the real API and the real stream. */
export async function loadUsual(starter: number): Promise<() => Todos> {
  // A starter runs on the default client, which cannot change rooms once it has begun.
  if (ownSession) {
    await until(place, ({ room }) => isPrivate(room))
    const { room } = place.current()
    Object.assign(config, proof, { user: room, params: { room } })
  }
  return loadExercise(starter)
}
