// The core. Import it from here and leave its files as they are: `--update` replaces them.

// For an app.
export { type Client, type ClientOptions, createClient, defaultClient } from './client.ts'
export { config } from './config.ts'
export { fieldOf } from './field.ts'
export { defineWrite, type NamedWrite } from './named.ts'
export type { Rows } from './read/use-synced.ts'
export { defineTable, insert, remove, type Table, update, writesTo } from './table.ts'
export { useClient } from './use-client.ts'
export { type Notice, noticesOf, type Writes } from './writes.ts'
export type { Handle } from './writes/handles.ts'
export type { Runnable } from './writes/make.ts'

// What a write is.
export { type Group, groupByCause, hasNoRow } from '@write-patterns/model/causes'
export type { Answered, TableWrite, Transaction } from '@write-patterns/model/transaction'
export type { Loading, Stuck, Trouble } from '@write-patterns/model/trouble'
export { MAX_WRITES_PER_REQUEST } from '@write-patterns/model/wire'
export type {
  Answer,
  Change,
  Progress,
  Refusal,
  RejectedWrite,
  Row,
  Write,
} from '@write-patterns/model/write'
export {
  isRejected,
  isUnanswered,
  mayBeStored,
  needsAnswer,
  takes,
} from '@write-patterns/model/write'
export { newTransaction } from './writes/transaction.ts'

// For patterns 1 to 3.
export { perClient } from './client.ts'
export { stateOf, useSynced } from './read/use-synced.ts'
export { type Outbox, startSender } from './send/sender.ts'
export { useStuck } from './send/use-stuck.ts'
export { lazy } from './state/lazy.ts'
export { useIsHydrated, useStore } from './state/store.ts'
export { chase } from './writes/chase.ts'
export { handlesOf } from './writes/handles.ts'
export { predict, prepare } from './writes/predict.ts'
export { hasStartedOver, pendingOf } from './writes/settling.ts'

// An outbox in memory, for patterns 1 and 2.
export { afterPaint } from './memory/after-paint.ts'
export { type MemoryOutbox, memoryOutboxes } from './memory/outbox.ts'
export { countInMemory, discardInMemory, listInMemory } from './memory/users.ts'

// An outbox in localStorage, for pattern 3.
export { countUnsent, forget, listUnsent } from './storage/forget.ts'
export { keepRows } from './storage/kept-rows.ts'
export { createStorage, type Entry, type OutboxStorage, prefixOf } from './storage/storage.ts'
export { inTurn } from './storage/turns.ts'
