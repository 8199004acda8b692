import { lazy } from './lazy.ts'

/** Web Locks are missing on plain HTTP, and refused where site data is blocked. */
export const webLocks: () => Promise<LockManager | undefined> = lazy(async () => {
  const locks = globalThis.navigator?.locks
  return locks?.query().then(
    () => locks,
    () => undefined,
  )
})
