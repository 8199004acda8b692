import { sendNext } from '@write-patterns/client/sender'
import { expect } from 'vitest'
import { changeLog } from '../mechanism/replicate.ts'

export const snapshotAt = (xmax: number) => ({ xmin: `${xmax}`, xmax: `${xmax}`, xip_list: [] })

/** Answers each transaction that is waiting with `outcome(index)`. */
export function answer(host, outcome) {
  return sendNext(changeLog(host), async (batch) =>
    batch.map(({ id }, index) => ({ id, ...outcome(index) })),
  )
}

/** The writes of each transaction that would be sent next. */
export async function unsent(host) {
  const transactions = await changeLog(host).unanswered()
  expect(new Set(transactions.map(({ id }) => id)).size).toBe(transactions.length)
  return transactions.map(({ writes }) =>
    writes.map(({ table, operation, value }) => [table, operation, value]),
  )
}
