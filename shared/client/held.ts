import type { Transaction } from '@write-patterns/model/transaction'
import type { Outcome } from '@write-patterns/model/wire'
import type { Progress } from '@write-patterns/model/write'
import { v4 as uuid } from 'uuid'
import type { Client } from './client.ts'

export type Report = (progress: Progress) => void

export interface Waiting {
  transaction: Transaction
  report: Report
  answer(outcome: Outcome): void
}

/** What a queue in memory holds for one user. `client` is their latest. */
interface Held {
  owner: string
  waiting: Waiting[]
  client: Client
}

const everyKind: Map<string, Held>[] = []

/** Gives each client of a user what the one before it left unsent. */
export function createHolder(): (client: Client) => Held {
  const queues = new Map<string, Held>()
  everyKind.push(queues)

  return (client) => {
    const held = queues.get(client.name) ?? { owner: uuid(), waiting: [], client }
    queues.set(client.name, held)
    return Object.assign(held, { client })
  }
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
