import { isUnanswered } from '@write-patterns/model/write'
import type { Client } from '../client.ts'
import { createStorage, prefixOf } from './storage.ts'

/** How many of a user's stored writes the server has not answered, from every tab. */
export function countUnsent({ name }: Pick<Client, 'name'>): number {
  const entries = createStorage(prefixOf(name)).load()
  return entries.filter(isUnanswered).flatMap(({ writes }) => writes).length
}

/** Removes a user's outbox from this device. Close their client first, in every tab. */
export function forget(
  { name }: Pick<Client, 'name'>,
  { keepUnsent }: { keepUnsent: boolean },
): void {
  const prefix = prefixOf(name)
  const storage = createStorage(prefix)
  for (const entry of storage.load()) if (!isUnanswered(entry)) storage.remove(entry)
  if (keepUnsent) return
  // By key, so that what cannot be read goes too.
  for (const key of Object.keys(globalThis.localStorage ?? {})) {
    if (key.startsWith(prefix)) localStorage.removeItem(key)
  }
}
