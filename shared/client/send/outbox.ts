import { type Answered, isRejected, type Transaction } from '@write-patterns/model'
import { nextBatch } from './api.ts'

/** One user's transactions, in order. The patterns differ in where they keep it. */
export interface Outbox {
  /** Those for which `needsAnswer` holds. */
  unanswered(): Transaction[] | Promise<Transaction[]>
  /** These are on their way, and no others. Store that they are no longer untried. */
  markSending(batch: Transaction[]): unknown
  record(results: Answered[]): unknown
}

// A batch always starts at the front of the outbox, so it carries whatever is still on its way.
// Whichever request arrives first then applies them in order, and receipts make the other harmless.
export async function sendNext(
  outbox: Outbox,
  send: (batch: Transaction[]) => Promise<Answered[]>,
  flying = new Set<Transaction[]>(),
  choose = nextBatch,
): Promise<boolean> {
  const all = await outbox.unanswered()
  const chosen = choose(all)
  // It waits if it adds nothing, or if what is on its way may be a write that it cannot carry.
  const mustWait = ({ id, call }: Transaction): unknown =>
    id === chosen.at(-1)?.id || call || all.some(isRejected)
  if (chosen.length === 0 || [...flying].flat().some(mustWait)) return false
  flying.add(chosen)
  try {
    const batch = chosen.some(({ isUntried }) => isUntried) ? await fix(outbox, chosen) : chosen
    if (batch.length === 0) return true
    const [results] = await Promise.all([send(batch), outbox.markSending(batch)])
    await outbox.record(results)
    return true
  } finally {
    flying.delete(chosen)
  }
}

/** Until its first try is stored, another tab can still type over the last one. */
async function fix(outbox: Outbox, batch: Transaction[]): Promise<Transaction[]> {
  await outbox.markSending(batch)
  const left = new Set((await outbox.unanswered()).map(({ id }) => id))
  return batch.filter(({ id }) => left.has(id))
}
