import type { Transaction } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import { type Outcome, outcomeSchema } from '@write-patterns/model/wire'
import { isUnanswered } from '@write-patterns/model/write'
import { type Client, perClient } from './client.ts'
import { untilEchoed } from './echo.ts'
import { createHolder, type Report, type Waiting } from './held.ts'
import { type Line, type SenderOptions, startSender } from './sender.ts'
import { createStore, type Store } from './store.ts'
import { withdraw } from './withdraw.ts'

/** Resolves when the transaction is synced or rejected, and never fails. */
export type Deliver<T = Transaction> = (transaction: T, report: Report) => Promise<Outcome>

export interface Queue {
  /** The same for each of a user's clients, until their writes are discarded. */
  owner: string
  deliver: Deliver
  trouble: Store<Trouble | undefined>
  withdraw(id: string): void
}

/** A queue in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryQueues(options?: SenderOptions): (client: Client) => Queue {
  const heldFor = createHolder()

  return perClient((client) => {
    const queue = heldFor(client)
    const line = lineOf(queue.waiting)
    const [trouble, onTrouble] = createStore<Trouble | undefined>(undefined)
    const wake = startSender(client, line, { ...options, onTrouble })
    if (queue.waiting.length > 0) wake()

    async function deliver(transaction: Transaction, report: Report): Promise<Outcome> {
      const outcome = await new Promise<Outcome>((answer) => {
        if (!isUnanswered(transaction)) return answer(outcomeSchema.parse(transaction))
        queue.waiting.push({ transaction, report, answer })
        queueMicrotask(wake)
      })
      report(outcome)
      // Accepted is not yet synced. The next request goes meanwhile.
      if (outcome.status === 'rejected') return outcome
      const isSynced = await untilEchoed(queue.client, { ...transaction, ...outcome }, queue)
      return isSynced ? outcome : deliver(transaction, report)
    }
    return { owner: queue.owner, deliver, trouble, withdraw: (id) => withdraw(client, line, id) }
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
      sending = sending.slice(results.length)
      for (const { id, ...outcome } of results) {
        if (waiting[0]?.transaction.id === id) waiting.shift()?.answer(outcome)
      }
    },
  }
}
