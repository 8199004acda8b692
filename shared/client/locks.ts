import { lazy } from './lazy.ts'

/** Web Locks are missing on plain HTTP, and refused where site data is blocked. */
export const webLocks: () => Promise<LockManager | undefined> = lazy(async () => {
  const locks = globalThis.navigator?.locks
  return locks?.query().then(
    () => locks,
    () => undefined,
  )
})

/** Runs each try under a lock. It lasts one try, so a tab that is cut off holds up no other. */
export function inTurn(name: string): <T>(attempt: () => Promise<T>) => Promise<T> {
  return async (attempt) => (await webLocks())?.request(name, attempt) ?? attempt()
}
