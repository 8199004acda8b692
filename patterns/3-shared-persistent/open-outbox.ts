import { sendWrites } from '@write-patterns/client/api'
import { config } from '@write-patterns/client/config'
import { createSender } from '@write-patterns/client/retry'
import type { Shape } from '@write-patterns/client/shape'
import { isUnanswered, type Row } from '@write-patterns/model/write'
import { subscribe } from 'valtio/vanilla'
import { createOutbox, type Outbox } from './outbox.ts'
import { createStorage } from './storage.ts'

/** Connects an outbox to the browser: localStorage, the other tabs, the shape and the API. */
export function openOutbox<T extends Row>(shape: Shape<T>): Outbox<T> {
  const name = `${config.storage}:outbox:${shape.table.name}:`
  const storage = createStorage(shape.table, name, () => localStorage)
  const outbox = createOutbox(storage, shape.current)

  shape.subscribe(outbox.settle)
  addEventListener('storage', (event) => {
    const change = storage.read(event)
    if (change) outbox.merge(change.id, change.entry)
  })
  // A page that comes back from the back/forward cache has missed those events.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) for (const entry of storage.load().entries) outbox.merge(entry.id, entry)
  })

  // Where Web Locks are missing or refused, tabs may send together. Receipts make that harmless.
  const canLock = navigator.locks?.query().catch(() => false)
  const wake = createSender(async (signal) => {
    if (!outbox.state.pending.some(isUnanswered)) return false
    const attempt = (): Promise<boolean> =>
      outbox.sendNext((writes) => sendWrites(shape.table.name, writes, signal))
    // The lock lasts one try, so a tab that is closed or cut off never holds up the others.
    return (await canLock) ? navigator.locks.request(name, attempt) : attempt()
  })
  subscribe(outbox.state, wake)
  wake()
  return outbox
}
