import { NoReply, Unsettled } from '../http/request.ts'

// Whatever stands before the API may refuse a batch for its size, or for one write in it. So each
// failure halves `most`, until a batch passes or the write that is in the way stands alone. Each
// success multiplies it by `growth`. Once a smaller batch `hasPassed`, a failure is no mere outage.
export type BatchSize = { most: number; growth: number; hasPassed: boolean }

export const ANY_SIZE: BatchSize = { most: Infinity, growth: Infinity, hasPassed: false }

export function afterSuccess({ most, growth, hasPassed }: BatchSize): BatchSize {
  return { most: most * growth, growth, hasPassed: hasPassed || Number.isFinite(most) }
}

export function afterFailure({ hasPassed }: BatchSize, tried: number, error: unknown): BatchSize {
  // After an outage the rest can go at once. A limit on size or time is still there.
  const isTooSlow = error instanceof NoReply && error.name === 'TimeoutError'
  const isLimit = isTooSlow || (error instanceof Unsettled && error.status === 413)
  return { most: Math.ceil(tried / 2), growth: isLimit || hasPassed ? 2 : Infinity, hasPassed }
}
