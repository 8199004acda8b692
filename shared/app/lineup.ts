import type { Client } from '@write-patterns/client'
import { useTodos as useOnlineWrites } from '@write-patterns/online-writes/use-todos'
import { useTodos as useOptimisticState } from '@write-patterns/optimistic-state/use-todos'
import { useTodos as useSharedPersistent } from '@write-patterns/shared-persistent/use-todos'
import type { Todos } from '@write-patterns/todos'
import { type About, patterns } from '@write-patterns/ui/patterns'
import { address } from './address.ts'
import './experiments/staged.ts'
import { offlineReady } from './offline/register.ts'
import { place } from './place.ts'
import { usualCode } from './usual/about.ts'

export type UseTodos = (client: Client) => Todos

export interface Entrant {
  about: About
  /** Its folder under patterns/, without the number. Also its name in the registry. */
  slug?: string
  load(): Promise<UseTodos>
}

export async function loadPattern4(): Promise<typeof import('./inside/local-database.tsx')> {
  await offlineReady
  return import('./inside/local-database.tsx')
}

/** Pattern 4 takes longest to start, so it need not wait for the page to render first. */
export function openPattern4Early(): void {
  if (!lineup.some(({ about }) => about.number === 4)) return
  // Its panel will report a failure.
  loadPattern4().then(
    ({ todosDatabase }) => todosDatabase(place.current().client).open(),
    () => {},
  )
}

const all: Entrant[] = [
  { about: patterns[1], slug: 'online-writes', load: async () => useOnlineWrites },
  { about: patterns[2], slug: 'optimistic-state', load: async () => useOptimisticState },
  { about: patterns[3], slug: 'shared-persistent', load: async () => useSharedPersistent },
  { about: patterns[4], slug: 'through-the-db', load: async () => (await loadPattern4()).useTodos },
]

const exercise: Entrant = {
  about: {
    number: 5,
    name: `Your exercise ${address.exercise}`,
    summary: 'Runs the file that you are editing.',
  },
  load: async () =>
    (await import('@write-patterns/workshop/panel')).loadExercise(Number(address.exercise)),
}

const usual: Entrant = {
  about: usualCode,
  load: async () => (await import('./usual/load.ts')).loadUsual(Number(address.usual)),
}

/** The panels that this page shows. */
export const lineup: Entrant[] = [
  ...(address.device && address.usual ? [usual] : []),
  ...all.filter(({ about }) => !address.only || about.number === Number(address.only)),
  ...(address.exercise ? [exercise] : []),
]
