import type { Transaction } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import { type Outcome, outcomeSchema } from '@write-patterns/model/wire'
import { isUnanswered, type Progress } from '@write-patterns/model/write'
import { v4 as uuid } from 'uuid'
import { type Client, perClient } from './client.ts'
import { untilEchoed } from './echo.ts'
import { type Line, type SenderOptions, startSender } from './sender.ts'
import { createStore, type Store } from './store.ts'
import { withdraw } from './withdraw.ts'

type Report = (progress: Progress) => void
type Waiting = { transaction: Transaction; report: Report; answer(outcome: Outcome): void }

/** Resolves when the transaction is synced or rejected, and never fails. */
export type Deliver<T = Transaction> = (transaction: T, report: Report) => Promise<Outcome>

export interface Queue {
  /** The same for each of a user's clients, until their writes are discarded. */
  owner: string
  deliver: Deliver
  trouble: Store<Trouble | undefined>
  withdraw(id: string): void
}

type Held = { owner: string; waiting: Waiting[]; client: Client }

const everyKind: Map<string, Held>[] = []

/** A queue in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryQueues(options?: SenderOptions): (client: Client) => Queue {
  const queues = new Map<string, Held>()
  everyKind.push(queues)

  return perClient((client) => {
    const queue = queues.get(client.name) ?? { owner: uuid(), waiting: [], client }
    queues.set(client.name, Object.assign(queue, { client }))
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
    return {
      owner: queue.owner,
      deliver,
      trouble,
      withdraw: (id) => void withdraw(client, line, id),
    }
  })
}

/** How many of a user's writes this tab's queues have yet to get an answer for. */
export function countInMemory({ name }: Pick<Client, 'name'>): number {
  const waiting = everyKind.flatMap((queues) => queues.get(name)?.waiting ?? [])
  return waiting.flatMap(({ transaction }) => transaction.writes).length
}

/** Drops them. Close the user's client first. */
export function discardInMemory({ name }: Pick<Client, 'name'>): void {
  const error = { code: 'refused', message: 'It was discarded.' } as const
  for (const queues of everyKind) {
    const waiting = queues.get(name)?.waiting.splice(0) ?? []
    queues.delete(name)
    for (const { answer } of waiting) answer({ status: 'rejected', error })
  }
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
