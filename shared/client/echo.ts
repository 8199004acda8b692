import type { Transaction } from '@write-patterns/model/transaction'
import type { Client } from './client.ts'
import { until } from './store.ts'
import { hasStartedOver, hasSynced } from './synced.ts'

const lastInLine: WeakMap<object, Promise<unknown>> = new WeakMap()

/**
 * Waits for an accepted transaction to sync, and for those before it in the same `line`.
 * Gives false if a shape starts over without it: it must then be sent again.
 */
export function untilEchoed(
  { shapes }: Client,
  accepted: Transaction,
  line: object,
): Promise<boolean> {
  const before = shapes.current()
  const ending = Promise.resolve(lastInLine.get(line))
    .then(() => until(shapes, (now) => hasSynced(accepted, now) || hasStartedOver(before, now)))
    .then(() => hasSynced(accepted, shapes.current()))
  lastInLine.set(line, ending)
  return ending
}
