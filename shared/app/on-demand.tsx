import { type Client, useStore } from '@write-patterns/client'
import { type ReactElement, type ReactNode, useEffect, useState } from 'react'
import { place } from './place.ts'

export interface Loaded<T> {
  value?: T
  problem?: string
}

/** Loads code when it is first wanted. `load` must be the same function on every render. */
export function useLoaded<T>(load: () => Promise<T>): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({})
  useEffect(() => {
    load().then(
      (value) => setLoaded({ value }),
      () => setLoaded({ problem: 'This part did not load. Reload when you are online.' }),
    )
  }, [load])
  return loaded
}

export type Part = () => Promise<{ default: (props: { client: Client }) => ReactNode }>

export function OnDemand({ load }: { load: Part }): ReactElement {
  const { value, problem } = useLoaded(load)
  const { client } = useStore(place)
  return value ? <value.default client={client} /> : <p className="hint">{problem ?? 'Loading…'}</p>
}
