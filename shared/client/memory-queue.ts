import type { Transaction } from '@write-patterns/model/transaction'
import { type Outcome, outcomeSchema } from '@write-patterns/model/wire'
import { isUnanswered, type Progress } from '@write-patterns/model/write'
import { type Client, perClient } from './client.ts'
import { type Line, type SenderOptions, startSender } from './sender.ts'
import { until } from './store.ts'
import { hasSynced } from './synced.ts'

type Report = (progress: Progress) => void
type Waiting = { transaction: Transaction; report: Report; answer(outcome: Outcome): void }

/** Resolves when the transaction is synced or rejected, and never fails. */
export type Deliver<T = Transaction> = (transaction: T, report: Report) => Promise<Outcome>

/** A queue in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryQueues(options?: SenderOptions): (client: Client) => Deliver {
  const queues = new Map<string, { waiting: Waiting[]; client: Client }>()

  return perClient((client) => {
    const queue = queues.get(client.name) ?? { waiting: [], client }
    queue.client = client
    queues.set(client.name, queue)
    const wake = startSender(client, lineOf(queue.waiting), options)
    if (queue.waiting.length > 0) wake()
    let lastSynced = Promise.resolve()

    return async (transaction, report) => {
      const outcome = await new Promise<Outcome>((answer) => {
        if (!isUnanswered(transaction)) return answer(outcomeSchema.parse(transaction))
        queue.waiting.push({ transaction, report, answer })
        queueMicrotask(wake)
      })
      report(outcome)
      if (outcome.status === 'rejected') return outcome

      // Accepted is not yet synced. The next request goes meanwhile, but they end in order.
      const accepted = { ...transaction, ...outcome }
      const synced = (): Promise<void> =>
        until(queue.client.shapes, (now) => hasSynced(accepted, now))
      lastSynced = lastSynced.then(synced)
      return lastSynced.then(() => outcome)
    }
  })
}

function lineOf(waiting: Waiting[]): Line {
  let sending: Waiting[] = []
  return {
    unanswered: () => waiting.map(({ transaction }) => transaction),
    markSending(batch) {
      for (const { report } of sending) report({ status: 'queued' })
      sending = waiting.slice(0, batch.length)
      for (const { report } of sending) report({ status: 'sending' })
    },
    record(results) {
      sending = []
      for (const { id, ...outcome } of results) {
        if (waiting[0]?.transaction.id === id) waiting.shift()?.answer(outcome)
      }
    },
  }
}
