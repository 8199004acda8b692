import { useSyncExternalStore } from 'react'

/** A value that changes, in the form that React subscribes to. */
export interface Store<T> {
  current(): T
  /** What a server renders, and so what the browser's first render must show too. */
  initial(): T
  subscribe(listener: () => void): () => void
}

/** `onSubscribe` is where work starts that needs a browser: a server never subscribes. */
export function createStore<T>(first: T, onSubscribe?: () => void): [Store<T>, (next: T) => void] {
  const listeners = new Set<() => void>()
  let value = first

  function subscribe(listener: () => void): () => void {
    listeners.add(listener)
    onSubscribe?.()
    return () => void listeners.delete(listener)
  }
  function publish(next: T): void {
    value = next
    for (const listener of listeners) listener()
  }
  return [{ current: () => value, initial: () => first, subscribe }, publish]
}

export const useStore = <T>(store: Store<T>): T =>
  useSyncExternalStore(store.subscribe, store.current, store.initial)

const HYDRATED: Store<boolean> = { ...createStore(false)[0], current: () => true }
/** False on a server, and in the render that takes over a server's markup. */
export const useIsHydrated = (): boolean => useStore(HYDRATED)
