import { type Answer, idsOfWrites, isUnanswered, type Transaction } from '@write-patterns/model'
import type { Client } from '../client.ts'

export interface Waiting {
  transaction: Transaction
  /** The one that made it. */
  client: Client
  report(now: Transaction): void
  finish(answer: Answer): void
}

/** What one outbox in memory has for one user. Each of their open clients listens for `change`. */
export type User = { owner: string; waiting: Set<Waiting>; events: EventTarget }

/** For each outbox, its users by their client's name. */
export const everyOutbox: Map<string, User>[] = []

const waitingFor = (name: string): Waiting[] =>
  everyOutbox.flatMap((users) => [...(users.get(name)?.waiting ?? [])])

/** The transaction id of each of a user's writes, in this tab's memory, that has no answer. */
export function listInMemory({ name }: Pick<Client, 'name'>): string[] {
  const transactions = waitingFor(name).map(({ transaction }) => transaction)
  return idsOfWrites(transactions.filter(isUnanswered))
}
export const countInMemory = (client: Pick<Client, 'name'>): number => listInMemory(client).length

/** Drops them. Close the user's client first. */
export function discardInMemory({ name }: Pick<Client, 'name'>): void {
  for (const { finish } of waitingFor(name))
    finish({ status: 'rejected', error: { code: 'refused', message: 'It was discarded.' } })
  for (const users of everyOutbox) {
    users.get(name)?.waiting.clear()
    users.delete(name)
  }
}
