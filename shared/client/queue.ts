import { MAX_WRITES_PER_REQUEST, type Outcome, type Result } from '@write-patterns/model/wire'
import type { Progress, Row, Write } from '@write-patterns/model/write'
import { sendWrites } from './api.ts'
import { createSender } from './retry.ts'
import { type Shape, untilSynced } from './shape.ts'

/** Resolves when the write is synced or rejected, and never fails. */
export type Deliver<T extends Row> = (
  write: Write<T>,
  report: (progress: Progress) => void,
) => Promise<Outcome>

interface Waiting<T extends Row> {
  write: Write<T>
  report(progress: Progress): void
  answer(outcome: Outcome): void
}

export interface QueueOptions {
  /** Writes that have waited behind a request share the next, which goes to `/changes`. */
  batch?: boolean
  /** For writes that show at once: starting a request would hold up that frame. */
  paintFirst?: boolean
}

/** Sends writes by REST, one request at a time and in order, for as long as the page lives. */
export function createQueue<T extends Row>(
  shape: Shape<T>,
  { batch, paintFirst }: QueueOptions = {},
): Deliver<T> {
  const waiting: Waiting<T>[] = []
  let lastSynced: Promise<unknown> = Promise.resolve()
  /** The last request was answered, and more writes were waiting. */
  let isFlowing = false

  // The next request waits only for this one's answer, so a stalled stream holds nothing back.
  const wake = createSender(async (signal) => {
    // The first write goes alone: in an outage, one is enough to find out when it is over.
    const front = waiting.slice(0, batch && isFlowing ? MAX_WRITES_PER_REQUEST : 1)
    if (front.length === 0) return false

    for (const { report } of front) report({ status: 'sending' })
    const writes = front.map(({ write }) => write)
    let results: Result[] = []
    try {
      results = await sendWrites(shape.table.name, writes, signal)
      for (const { id: _, ...outcome } of results) waiting.shift()?.answer(outcome)
      return true
    } finally {
      isFlowing = results.length > 0 && waiting.length > 0
      for (const { report } of front.slice(results.length)) report({ status: 'queued' })
    }
  })

  return async (write, report) => {
    const outcome = await new Promise<Outcome>((answer) => {
      waiting.push({ write, report, answer })
      // A hidden tab has no frame to wait for, and slow timers.
      if (paintFirst && !document.hidden) setTimeout(wake)
      else queueMicrotask(wake)
    })
    report(outcome)

    if (outcome.status === 'accepted') {
      lastSynced = lastSynced.then(() => untilSynced(shape, { ...write, ...outcome }))
      await lastSynced
    }
    return outcome
  }
}
