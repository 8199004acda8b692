import { NoReply } from '../http/request.ts'
import { type SenderOptions, sendAny } from '../send/sender.ts'
import { lazy } from '../state/lazy.ts'
import { tryLock, webLocks } from '../state/locks.ts'

/** Longer than a healthy request takes. */
const PATIENCE_MS: number = 3000
/** Time for the other tabs to hear of an answer. */
const NEWS_MS: number = 5000

/** The sender's options for an outbox that several tabs share. */
export const inTurns = (name: string): SenderOptions => ({
  // Each try runs under a lock, which is taken away from a tab that is frozen or slow.
  async turn(attempt) {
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
  },

  // A named write's endpoint may not know a repeat when it sees one, so this lock is never taken away.
  async send(batch, signal, to) {
    if (!batch[0]?.call) return sendAny(batch, signal, to)
    const release = await tryLock(`write ${batch[0].id}`)
    if (!release) throw new NoReply('Another tab is waiting for it.')
    const answers = sendAny(batch, signal, to)
    await answers.then(() => setTimeout(release, NEWS_MS), release)
    return answers
  },
})
