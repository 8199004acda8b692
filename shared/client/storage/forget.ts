import { countWrites } from '@write-patterns/model/transaction'
import { isUnanswered } from '@write-patterns/model/write'
import type { Client } from '../client.ts'
import { forgetRows } from './kept-rows.ts'
import { createStorage, prefixOf } from './storage.ts'

/** How many of a user's stored writes the server has not answered, from every tab. */
export function countUnsent({ name }: Pick<Client, 'name'>): number {
  return countWrites(createStorage(prefixOf(name)).load().filter(isUnanswered))
}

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
