import type { Store } from './store.ts'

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
