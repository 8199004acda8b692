import { createStorage, type Entry, writesTo } from '@write-patterns/client'
import { attempt } from '@write-patterns/client/state/attempt'
import { todosTable } from '@write-patterns/todos'
import type { Kit, Write } from './kit.ts'

/** Pattern 3's storage, for single writes. */
export function exerciseStorage(prefix: string): Kit['storage'] {
  const storage = createStorage(prefix)
  let lastOrder = 0
  // Format 1 had no table in these keys.
  for (const key of attempt(() => Object.keys(localStorage)) ?? []) {
    if (!key.startsWith(prefix) || key.includes(':', prefix.length)) continue
    localStorage.setItem(`${prefix}todos:${key.slice(prefix.length)}`, localStorage[key])
    localStorage.removeItem(key)
  }

  function entryOf({ id, operation, value, original }: Write): Entry {
    lastOrder = Math.max(Date.now(), lastOrder + 1)
    return {
      id,
      status: 'queued',
      writes: [
        {
          table: todosTable.name,
          operation,
          value: { ...value },
          original: original && { ...original },
        },
      ],
      order: lastOrder,
    }
  }

  return {
    save: (write) => storage.save(entryOf(write)),
    remove: (write) => storage.remove(entryOf(write)),
    load: () =>
      writesTo(
        todosTable,
        storage.load().sort((a, b) => a.order - b.order),
      ),
  }
}
