import { lazy } from '../state/lazy.ts'
import { webLocks } from '../state/locks.ts'

/** Longer than a healthy request takes. */
const PATIENCE_MS: number = 3000

/** Runs each try under a lock, which is taken away from a tab that is frozen or slow. */
export function inTurn(name: string): <T>(attempt: () => Promise<T>) => Promise<T> {
  return async (attempt) => {
    const locks = await webLocks()
    const once = lazy(attempt)
    const patience = new AbortController()
    const timer = setTimeout(() => patience.abort(), PATIENCE_MS)
    const begin = (): Promise<unknown> => {
      clearTimeout(timer)
      return once()
    }
    // Either request fails if the lock is stolen in turn. The try goes on regardless.
    await locks?.request(name, { signal: patience.signal }, begin).catch(() => {})
    if (patience.signal.aborted) await locks?.request(name, { steal: true }, begin).catch(() => {})
    return once()
  }
}
