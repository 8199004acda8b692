import { lazy } from './lazy.ts'

/** Web Locks are missing on plain HTTP, and refused where site data is blocked. */
export const webLocks: () => Promise<LockManager | undefined> = lazy(async () => {
  const locks = globalThis.navigator?.locks
  return (await locks?.query().catch(() => undefined)) && locks
})

export type Release = () => Promise<unknown>

/** Gives undefined if another holds it. Where there are no locks, it is always free. */
export async function tryLock(name: string): Promise<Release | undefined> {
  const locks = await webLocks()
  if (!locks) return async () => {}
  return new Promise((answer, fail) => {
    const hold = (letGo: () => void): void => answer(() => Promise.all([letGo(), holding]))
    const holding: Promise<unknown> = locks
      .request(name, { ifAvailable: true }, (lock) =>
        lock ? new Promise<void>(hold) : answer(undefined),
      )
      .catch(fail)
  })
}
