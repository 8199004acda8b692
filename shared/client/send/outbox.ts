import type { Answered, Transaction } from '@write-patterns/model'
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
  const chosen = choose(await outbox.unanswered())
  const last = chosen.at(-1)
  if (!last || [...flying].flat().some(({ id }) => id === last.id)) return false
  flying.add(chosen)
  try {
    const batch = chosen.some(({ isUntried }) => isUntried) ? await fix(outbox, chosen) : chosen
    if (batch.length === 0) return true
    const [results] = await Promise.all([send(batch), outbox.markSending(batch)])
    await outbox.record(results)
    return true
  } catch (error) {
    // With no answer they stay at the front, and go again under the same ids.
    await outbox.markSending([])
    throw error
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
