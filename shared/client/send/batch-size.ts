import { NoReply } from '../http/request.ts'
import { Unsettled } from '../http/retry.ts'

/**
 * Whatever stands before the API may refuse a batch for its size, or for one write in it. So each
 * failure halves the batch, until it passes or the write that is in the way stands alone.
 */
export interface BatchSize {
  most: number
  /** What `most` is multiplied by after each success. */
  growth: number
  /** A smaller batch has got through, so a further failure is no passing outage. */
  hasPassed: boolean
}

export const ANY_SIZE: BatchSize = { most: Infinity, growth: Infinity, hasPassed: false }

export function afterSuccess({ most, growth, hasPassed }: BatchSize): BatchSize {
  return { most: most * growth, growth, hasPassed: hasPassed || Number.isFinite(most) }
}

export function afterFailure({ hasPassed }: BatchSize, tried: number, error: unknown): BatchSize {
  // After an outage the rest can go at once. A limit on size or time is still there.
  const isLimit =
    error instanceof Unsettled ? error.status === 413 : error instanceof NoReply && error.timedOut
  return { most: Math.ceil(tried / 2), growth: isLimit || hasPassed ? 2 : Infinity, hasPassed }
}
