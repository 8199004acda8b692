import { useSyncExternalStore } from 'react'

/** A value that changes, in the form that React subscribes to. */
export interface Store<T> {
  current(): T
  /** What a server renders, and so what the browser's first render must show too. */
  initial(): T
  subscribe(listener: () => void): () => void
}

/** `onSubscribe` is where work starts that needs a browser: a server never subscribes. */
export function createStore<T>(
  initial: T,
  onSubscribe?: () => void,
): [store: Store<T>, publish: (next: T) => void] {
  const listeners = new Set<() => void>()
  let value = initial

  const store: Store<T> = {
    current: () => value,
    initial: () => initial,
    subscribe(listener) {
      listeners.add(listener)
      onSubscribe?.()
      return () => void listeners.delete(listener)
    },
  }
  function publish(next: T): void {
    value = next
    for (const listener of listeners) listener()
  }
  return [store, publish]
}

export function useStore<T>(store: Store<T>): T {
  return useSyncExternalStore(store.subscribe, store.current, store.initial)
}

export function until<T>(store: Store<T>, condition: (value: T) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = store.subscribe(() => check())
    function check(): void {
      if (!condition(store.current())) return
      unsubscribe()
      resolve()
    }
    check()
  })
}

const HYDRATED: Store<boolean> = { ...createStore(false)[0], current: () => true }
/** False on a server, and in the render that takes over a server's markup. */
export const useIsHydrated = (): boolean => useStore(HYDRATED)
