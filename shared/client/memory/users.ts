import { idsOfWrites, type Transaction } from '@write-patterns/model/transaction'
import { type Answer, isUnanswered } from '@write-patterns/model/write'
import { v4 as uuid } from 'uuid'
import type { Client } from '../client.ts'
import { cached } from '../state/lazy.ts'

export type OnProgress = (now: Transaction) => void

export interface Waiting {
  transaction: Transaction
  /** The one that made it. */
  client: Client
  report: OnProgress
  finish(answer: Answer): void
}

/** What one outbox in memory has for one user. It outlives their client. */
export interface User {
  owner: string
  waiting: Set<Waiting>
  /** One for each of their open clients. */
  listeners: Set<() => void>
}

const everyOutbox: Map<string, User>[] = []

/** Gives each client of a user what the one before it left unsent. */
export function createUsers(): (client: Client) => User {
  const users = new Map<string, User>()
  everyOutbox.push(users)

  return ({ name }) =>
    cached(users, name, () => ({ owner: uuid(), waiting: new Set(), listeners: new Set() }))
}

/** The transaction id of each of a user's writes, in this tab's memory, that has no answer. */
export function listInMemory({ name }: Pick<Client, 'name'>): string[] {
  const waiting = everyOutbox.flatMap((users) => [...(users.get(name)?.waiting ?? [])])
  return idsOfWrites(waiting.map(({ transaction }) => transaction).filter(isUnanswered))
}
export const countInMemory = (client: Pick<Client, 'name'>): number => listInMemory(client).length

/** Drops them. Close the user's client first. */
export function discardInMemory({ name }: Pick<Client, 'name'>): void {
  const error = { code: 'refused', message: 'It was discarded.' } as const
  for (const users of everyOutbox) {
    const waiting = users.get(name)?.waiting
    for (const { finish } of waiting ?? []) finish({ status: 'rejected', error })
    waiting?.clear()
    users.delete(name)
  }
}
