import type { Transaction } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import { type Outcome, outcomeSchema } from '@write-patterns/model/wire'
import { isUnanswered } from '@write-patterns/model/write'
import { type Client, perClient } from '../client.ts'
import { type Outbox, type SenderOptions, startSender } from '../send/sender.ts'
import { withdraw } from '../send/withdraw.ts'
import { createStore, type Store, until } from '../state/store.ts'
import { hasStartedOver, hasSynced } from '../writes/settling.ts'
import { createUsers, type OnProgress, type User, type Waiting } from './users.ts'

export interface MemoryOutbox {
  /** The same for each of a user's clients, until their writes are discarded. */
  owner: string
  /** Sends it after those before it. Resolves when it is synced or rejected, and never fails. */
  deliver(transaction: Transaction, report: OnProgress): Promise<Outcome>
  trouble: Store<Trouble | undefined>
  withdraw(id: string): void
}

/** An outbox in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryOutboxes(options?: SenderOptions): (client: Client) => MemoryOutbox {
  const userOf = createUsers()

  return perClient((client) => {
    const user = userOf(client)
    const outbox = outboxOf(user.waiting)
    const [trouble, onTrouble] = createStore<Trouble | undefined>(undefined)
    const wake = startSender(client, outbox, { ...options, onTrouble })
    if (user.waiting.length > 0) wake()

    async function deliver(transaction: Transaction, report: OnProgress): Promise<Outcome> {
      const outcome = await new Promise<Outcome>((answer) => {
        if (!isUnanswered(transaction)) return answer(outcomeSchema.parse(transaction))
        user.waiting.push({ transaction, report, answer })
        queueMicrotask(wake)
      })
      report(outcome)
      // Accepted is not yet synced. The next request goes meanwhile.
      if (outcome.status === 'rejected') return outcome
      user.syncing = untilSynced(user, { ...transaction, ...outcome })
      return (await user.syncing) ? outcome : deliver(transaction, report)
    }
    return { owner: user.owner, deliver, trouble, withdraw: (id) => withdraw(client, outbox, id) }
  })
}

/** Gives false if a shape starts over without it: it must then be sent again. */
async function untilSynced({ client, syncing }: User, accepted: Transaction): Promise<boolean> {
  const before = client.shapes.current()
  await syncing
  await until(client.shapes, (now) => hasSynced(accepted, now) || hasStartedOver(before, now))
  return hasSynced(accepted, client.shapes.current())
}

function outboxOf(waiting: Waiting[]): Outbox {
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
