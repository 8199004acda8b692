import { idsOfWrites } from '@write-patterns/model/transaction'
import { isUnanswered } from '@write-patterns/model/write'
import type { Client } from '../client.ts'
import { forgetRows } from './kept-rows.ts'
import { createStorage, prefixOf } from './storage.ts'

/** The transaction id of each of a user's stored writes, from every tab, that has no answer. */
export function listUnsent({ name }: Pick<Client, 'name'>): string[] {
  return idsOfWrites(createStorage(prefixOf(name)).load().filter(isUnanswered))
}
export const countUnsent = (client: Pick<Client, 'name'>): number => listUnsent(client).length

/** Removes a user's outbox and kept rows from this device. Close their client first, in every tab. */
export function forget(
  { name }: Pick<Client, 'name'>,
  { keepUnsent }: { keepUnsent: boolean },
): Promise<void> {
  const prefix = prefixOf(name)
  const storage = createStorage(prefix)
  for (const entry of storage.load()) if (!isUnanswered(entry)) storage.remove(entry)
  // By key, so that what cannot be read goes too.
  for (const key of Object.keys((!keepUnsent && globalThis.localStorage) || {})) {
    if (key.startsWith(prefix)) localStorage.removeItem(key)
  }
  return forgetRows(name)
}
