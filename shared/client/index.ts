// The core. Import it from here and leave its files as they are: `--update` replaces them.

// For an app.
export * from '@write-patterns/model'
export * from './client.ts'
export * from './field.ts'
export { defineWrite, type NamedWrite } from './named.ts'
export { type Rows, stateOf, useSynced } from './read/use-synced.ts'
export { defineTable, insert, remove, type Table, update, writesTo } from './table.ts'
export * from './use-client.ts'
export * from './writes.ts'
export { type Handle, handlesOf } from './writes/handles.ts'
export type { Runnable } from './writes/make.ts'
export { useRows } from './writes/overlay.ts'
export { newTransaction } from './writes/transaction.ts'

// For patterns 1 to 3.
export type { Outbox } from './send/outbox.ts'
export { startSender } from './send/sender.ts'
export { useStuck } from './send/use-stuck.ts'
export { lazy } from './state/lazy.ts'
export { useIsHydrated, useStore } from './state/store.ts'
export { chase } from './writes/chase.ts'
export { predict, prepare } from './writes/predict.ts'
export { pendingOf, sendAgain } from './writes/settling.ts'

// An outbox in memory, for patterns 1 and 2.
export * from './memory/outbox.ts'
export { countInMemory, discardInMemory, listInMemory } from './memory/users.ts'

// An outbox in localStorage, for pattern 3.
export * from './storage/forget.ts'
export { keepRows } from './storage/kept-rows.ts'
export * from './storage/storage.ts'
export * from './storage/turns.ts'
