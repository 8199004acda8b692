import type { Transaction } from '@write-patterns/model/transaction'
import type { Outcome } from '@write-patterns/model/wire'
import type { Progress } from '@write-patterns/model/write'
import { v4 as uuid } from 'uuid'
import type { Client } from '../client.ts'

export type OnProgress = (progress: Progress) => void

export interface Waiting {
  transaction: Transaction
  report: OnProgress
  answer(outcome: Outcome): void
}

/** What one outbox in memory has for one user. It outlives their client. */
export interface User {
  owner: string
  waiting: Waiting[]
  /** Their latest. */
  client: Client
  /** Resolves when the last of their accepted transactions has synced. */
  syncing?: Promise<boolean>
}

const everyOutbox: Map<string, User>[] = []

/** Gives each client of a user what the one before it left unsent. */
export function createUsers(): (client: Client) => User {
  const users = new Map<string, User>()
  everyOutbox.push(users)

  return (client) => {
    const user = users.get(client.name) ?? { owner: uuid(), waiting: [], client }
    users.set(client.name, user)
    return Object.assign(user, { client })
  }
}

/** How many of a user's writes, in this tab's memory, have yet to get an answer. */
export function countInMemory({ name }: Pick<Client, 'name'>): number {
  const waiting = everyOutbox.flatMap((users) => users.get(name)?.waiting ?? [])
  return waiting.flatMap(({ transaction }) => transaction.writes).length
}

/** Drops them. Close the user's client first. */
export function discardInMemory({ name }: Pick<Client, 'name'>): void {
  const error = { code: 'refused', message: 'It was discarded.' } as const
  for (const users of everyOutbox) {
    const waiting = users.get(name)?.waiting.splice(0) ?? []
    users.delete(name)
    for (const { answer } of waiting) answer({ status: 'rejected', error })
  }
}
