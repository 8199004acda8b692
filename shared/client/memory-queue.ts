import type { Transaction } from '@write-patterns/model/transaction'
import type { Outcome } from '@write-patterns/model/wire'
import { isAnswered, type Progress } from '@write-patterns/model/write'
import { type Client, perClient } from './client.ts'
import { type Line, type SenderOptions, startSender } from './sender.ts'
import { until } from './store.ts'
import { hasSynced } from './synced.ts'

/** Resolves when the transaction is synced or rejected, and never fails. */
export type Deliver<T = Transaction> = (
  made: T,
  report: (now: Progress) => void,
) => Promise<Outcome>

interface Waiting {
  transaction: Transaction
  report(progress: Progress): void
  end(outcome: Outcome): void
}

/** A line in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryQueues(
  send?: SenderOptions['send'],
  atOnce?: number,
): (client: Client) => Deliver {
  const lines = new Map<string, Waiting[]>()

  return perClient((client) => {
    const waiting = lines.get(client.name) ?? []
    lines.set(client.name, waiting)
    const wake = startSender(client, lineOf(client, waiting, atOnce), { send })
    if (waiting.length > 0) wake()

    return (transaction, report) =>
      new Promise((end) => {
        if (isAnswered(transaction)) {
          const { id: _, writes: __, ...outcome } = transaction
          report(outcome)
          return end(outcome)
        }
        waiting.push({ transaction, report, end })
        queueMicrotask(wake)
      })
  })
}

function lineOf(client: Client, waiting: Waiting[], atOnce?: number): Line {
  let sending: Waiting[] = []
  let lastSynced = Promise.resolve()

  return {
    unanswered: () => waiting.slice(0, atOnce).map(({ transaction }) => transaction),
    markSending(batch) {
      for (const { report } of sending) report({ status: 'queued' })
      sending = waiting.slice(0, batch.length)
      for (const { report } of sending) report({ status: 'sending' })
    },
    record(results) {
      sending = []
      for (const { id, ...outcome } of results) {
        const first = waiting[0]?.transaction.id === id ? waiting.shift() : undefined
        if (!first) continue
        first.report(outcome)
        if (outcome.status === 'rejected') first.end(outcome)
        // Accepted is not yet synced. The next request goes meanwhile, but they end in order.
        else
          lastSynced = lastSynced
            .then(() => untilSynced(client, { ...first.transaction, ...outcome }))
            .then(() => first.end(outcome))
      }
    },
  }
}

function untilSynced({ shapes }: Client, transaction: Transaction): Promise<void> {
  return until(shapes, (now) => hasSynced(transaction, now))
}
