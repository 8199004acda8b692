import { idsOfWrites, isUnanswered } from '@write-patterns/model'
import type { Client } from '../client.ts'
import { attempt } from '../state/attempt.ts'
import { forgetRows } from './kept-rows.ts'
import { createStorage, prefixOf } from './storage.ts'

type User = Pick<Client, 'name'>

/** The transaction id of each of a user's stored writes, from every tab, that has no answer. */
export const listUnsent = ({ name }: User): string[] =>
  idsOfWrites(createStorage(prefixOf(name)).load().filter(isUnanswered))
export const countUnsent = (client: User): number => listUnsent(client).length

/** Removes a user's outbox and kept rows from this device. Close their client first, in every tab. */
export function forget({ name }: User, { keepUnsent }: { keepUnsent: boolean }): Promise<void> {
  const storage = createStorage(prefixOf(name))
  for (const entry of storage.load())
    if (!(keepUnsent && isUnanswered(entry))) storage.remove(entry)
  // By key, so that what cannot be read goes too.
  for (const key of (!keepUnsent && attempt(() => Object.keys(localStorage))) || [])
    if (key.startsWith(prefixOf(name))) localStorage.removeItem(key)
  return forgetRows(name)
}
