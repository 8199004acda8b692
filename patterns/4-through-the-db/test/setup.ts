import { sendNext } from '@write-patterns/client/send/outbox'
import { outboxIn } from '@write-patterns/pglite/sync/replicate'
import { expect } from 'vitest'

export const snapshotAt = (xmax: number) => ({ xmin: `${xmax}`, xmax: `${xmax}`, xip_list: [] })

/** Answers each transaction that is waiting with `outcome(index)`. */
export function answer(host, outcome) {
  return sendNext(outboxIn(host), async (batch) =>
    batch.map(({ id }, index) => ({ id, ...outcome(index) })),
  )
}

/** The writes of each transaction that would be sent next. */
export async function unsent(host) {
  const transactions = await outboxIn(host).unanswered()
  expect(new Set(transactions.map(({ id }) => id)).size).toBe(transactions.length)
  return transactions.map(({ writes }) =>
    writes.map(({ table, operation, value }) => [table, operation, value]),
  )
}
