import { type Synced, stillPending } from '@write-patterns/client/synced'
import type { Result } from '@write-patterns/model/wire'
import {
  isRejected,
  isUnanswered,
  type RejectedWrite,
  type Row,
  type Write,
} from '@write-patterns/model/write'
import { proxy, ref } from 'valtio/vanilla'
import type { Entry, WriteStorage } from './storage.ts'

export interface Outbox<T extends Row> {
  /** A valtio proxy, which any component can read. */
  state: { pending: Write<T>[]; rejected: RejectedWrite<T>[]; problem?: string | undefined }
  add(writes: Write<T>[]): void
  dismiss(id: string): void
  /** One try. `send` answers some writes from the front of those it is given, or throws. */
  sendNext(send: (writes: Write<T>[]) => Promise<Result[]>): Promise<boolean>
  /** Takes in what another tab has stored, or removed. */
  merge(id: string, entry?: Entry<T>): void
  /** Retires the writes that have synced. Call it whenever the shape changes. */
  settle(): void
}

const UNSAVED: string = 'Storage is full or blocked, so unsent writes will not survive a reload.'

export function createOutbox<T extends Row>(
  storage: WriteStorage<T>,
  synced: () => Synced<T>,
): Outbox<T> {
  const stored = storage.load()
  const state = proxy<Outbox<T>['state']>({ pending: [], rejected: [], problem: stored.problem })
  const entries = new Map<string, Entry<T>>()
  const unsaved = new Set<string>()
  let lastOrder = 0

  function put(entry: Entry<T>): void {
    entries.set(entry.id, entry)
    lastOrder = Math.max(lastOrder, entry.order)
  }

  function drop(id: string): void {
    entries.delete(id)
    unsaved.delete(id)
    storage.remove(id)
  }

  // In order, stopping at a failure: another tab must never find a write without those before it.
  function save(): void {
    for (const id of unsaved) {
      const entry = entries.get(id)
      if (entry && !storage.save(entry)) break
      unsaved.delete(id)
    }
    state.problem = unsaved.size > 0 ? UNSAVED : stored.problem
  }

  function settle(): void {
    const all: Write<T>[] = [...entries.values()].sort(
      (a, b) => a.order - b.order || (a.id < b.id ? -1 : 1),
    )
    const pending = stillPending(all, synced())
    const waiting = new Set(pending)
    for (const entry of all) if (!waiting.has(entry) && !isRejected(entry)) drop(entry.id)
    // Before anything shows, so that what is seen is safe.
    if (unsaved.size > 0) save()
    // With `ref`, valtio does not proxy and copy a thousand writes for the sake of one.
    state.pending = ref(pending)
    state.rejected = ref(all.filter(isRejected))
  }

  function mark(writes: Write<T>[], status: 'queued' | 'sending'): void {
    for (const { id } of writes) {
      const entry = entries.get(id)
      if (entry && isUnanswered(entry)) put({ ...entry, status })
    }
    settle()
  }

  function record({ id, ...outcome }: Result): void {
    const entry = entries.get(id)
    if (!entry) return
    put({ ...entry, ...outcome })
    // Should this fail, the stored write is sent again one day, and gets the same outcome.
    if (storage.save({ ...entry, ...outcome })) unsaved.delete(id)
  }

  // An accepted write is sent again too: that is harmless, and right if the server has been reset.
  for (const entry of stored.entries)
    put(isRejected(entry) ? entry : { ...entry, status: 'queued' })
  settle()

  return {
    state,
    settle,
    add(writes) {
      for (const write of writes) {
        // The clock only interleaves tabs. Whatever it does, a write follows all that this tab knows.
        put({ ...write, order: Math.max(Date.now(), lastOrder + 1) })
        unsaved.add(write.id)
      }
      settle()
    },
    dismiss(id) {
      drop(id)
      settle()
    },
    async sendNext(send) {
      const writes = state.pending.filter(isUnanswered)
      if (writes.length === 0) return false
      mark(writes, 'sending')
      try {
        for (const result of await send(writes)) record(result)
      } finally {
        mark(writes, 'queued')
      }
      return true
    },
    merge(id, entry) {
      const known = entries.get(id)
      if (entry && (!known || isUnanswered(known))) put(entry)
      // The other tab's stream may be ahead of ours, so only our own can retire a pending write.
      if (!entry && known && isRejected(known)) entries.delete(id)
      settle()
    },
  }
}
