import { type Client, useStore } from '@write-patterns/client'
import { type ReactElement, type ReactNode, useEffect, useState } from 'react'
import { place } from './place.ts'

export interface Loaded<T> {
  value?: T
  problem?: string
}

const RETRY_MS: number = 2000
// Older browsers remember that a module failed, for as long as the page lives.
const PROBLEM: string =
  'This part did not load, and is being tried again. If you are online, reload.'

// Vite asks for each stylesheet only once, even if that failed.
const failedStyles: Set<HTMLLinkElement> = new Set()
document.addEventListener(
  'error',
  ({ target }) => {
    if (target instanceof HTMLLinkElement && target.rel === 'stylesheet') failedStyles.add(target)
  },
  true,
)

function retryStyles(): void {
  for (const link of failedStyles) link.replaceWith(link.cloneNode())
  failedStyles.clear()
}

/** Loads code when it is first wanted, until it comes. `load` must be the same function on every render. */
export function useLoaded<T>(load: () => Promise<T>): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({})
  useEffect(() => {
    let isWanted = true
    function attempt(): void {
      if (!isWanted) return
      load().then(
        (value) => {
          retryStyles()
          setLoaded({ value })
        },
        () => {
          setLoaded({ problem: PROBLEM })
          setTimeout(attempt, RETRY_MS)
        },
      )
    }
    attempt()
    return () => {
      isWanted = false
    }
  }, [load])
  return loaded
}

export type Part = () => Promise<{ default: (props: { client: Client }) => ReactNode }>

export function OnDemand({ load }: { load: Part }): ReactElement {
  const { value, problem } = useLoaded(load)
  const { client } = useStore(place)
  return value ? <value.default client={client} /> : <p className="hint">{problem ?? 'Loading…'}</p>
}
