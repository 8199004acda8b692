import { lazy } from '../state/lazy.ts'
import { webLocks } from '../state/locks.ts'

/** Longer than a healthy request takes. */
const PATIENCE_MS: number = 3000

/** Runs each try under a lock, which is taken away from a tab that is frozen or slow. */
export function inTurn(name: string): <T>(attempt: () => Promise<T>) => Promise<T> {
  return async (attempt) => {
    const locks = await webLocks()
    if (!locks) return attempt()

    const once = lazy(attempt)
    const patience = new AbortController()
    const timer = setTimeout(() => patience.abort(), PATIENCE_MS)
    let hasBegun = false
    const begin = (): Promise<unknown> => {
      hasBegun = true
      clearTimeout(timer)
      return once().catch(() => {})
    }
    // Either request fails if the lock is stolen in turn. The try goes on regardless.
    await locks.request(name, { signal: patience.signal }, begin).catch(() => {})
    if (!hasBegun) await locks.request(name, { steal: true }, begin).catch(() => {})
    return once()
  }
}
