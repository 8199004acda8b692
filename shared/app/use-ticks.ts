import { useEffect, useReducer } from 'react'

/** Renders again at an interval, for views of things that announce no changes. */
export function useTicks(milliseconds: number): number {
  const [ticks, tick] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    const timer = setInterval(tick, milliseconds)
    return () => clearInterval(timer)
  }, [milliseconds])
  return ticks
}
