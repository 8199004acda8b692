import type { Outcome } from '@write-patterns/model/wire'
import type { Progress, Row, Write } from '@write-patterns/model/write'
import { sendOne } from './api.ts'
import { keepTrying } from './retry.ts'
import { type Shape, untilSynced } from './shape.ts'

/** Resolves when the write is synced or rejected, and never fails. */
export type Deliver<T extends Row> = (
  write: Write<T>,
  report: (progress: Progress) => void,
) => Promise<Outcome>

/** Sends writes by REST, one at a time and in order, for as long as the page lives. */
export function createQueue<T extends Row>(shape: Shape<T>): Deliver<T> {
  let lastAnswered: Promise<unknown> = Promise.resolve()
  let lastSynced: Promise<unknown> = Promise.resolve()

  return async (write, report) => {
    function attempt(signal: AbortSignal): Promise<Outcome> {
      report({ status: 'sending' })
      return sendOne(shape.table.name, write, signal).catch((error: unknown) => {
        report({ status: 'queued' })
        throw error
      })
    }

    // The next write waits only for this one's answer, so a stalled stream holds nothing back.
    const answered = lastAnswered.then(() => keepTrying(attempt))
    lastAnswered = answered
    const outcome = await answered
    report(outcome)

    if (outcome.status === 'accepted') {
      lastSynced = lastSynced.then(() => untilSynced(shape, { ...write, ...outcome }))
      await lastSynced
    }
    return outcome
  }
}
