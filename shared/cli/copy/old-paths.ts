// Earlier releases documented paths in a copy that the source no longer has. A copy still gets
// them, as lines that pass on to where the code is now. A file that exists gets them at its end.

/** By path in the copy. */
export type OldPaths = Record<string, string>

export const OLD_PATH_NOTE: string = '// For programs written against earlier releases.'

const from = (where: string, names = '*'): string =>
  `export ${names} from '@write-patterns/${where}'\n`

export const IN_EVERY_COPY: OldPaths = {
  'client/config.ts': from('client', '{ config }'),
  'client/use-rows.ts': from('client', '{ type Rows, useRows }'),
}

export const IN_MEMORY: OldPaths = {
  'client/held.ts': from('client', '{ countInMemory, discardInMemory }'),
}

export const IN_LOCAL_STORAGE: OldPaths = { 'forget.ts': from('client', '{ countUnsent, forget }') }

export const IN_PGLITE: OldPaths = {
  'forget.ts': from('pglite', '{ countUnsent, forget }'),
  'hooks.ts': from('pglite', '{ useChangeLog, useLiveQuery, useTable }'),
  'sql.ts': from('pglite', '{ type Statement, sql }'),
  'pglite/index.ts': from('pglite/live/hooks', '{ useOutbox as useChangeLog }'),
}

/** The calls for one table at a time, which a bare copy has never had. */
export const ONE_TABLE: OldPaths = {
  'client/index.ts':
    ['queue', 'shape', 'writes'].map((file) => from(`legacy/${file}`)).join('') +
    from('client/writes/overlay', '{ overlay }'),
  'client/api.ts': from('client/send/api') + from('client/send/rest'),
  'client/batch.ts': from('client/read/batch'),
  'client/blocked-storage.ts': 'export {}\n',
  'client/lazy.ts': from('client/state/lazy'),
  'client/overlay.ts': from('client/writes/overlay'),
  'client/queue.ts': from('legacy/queue'),
  'client/request.ts': from('client/http/request'),
  'client/retry.ts': from('client/http/retry') + from('client/http/request', '{ Unsettled }'),
  'client/shape.ts': from('legacy/shape'),
  'client/stream.ts': from('client/read/follow'),
  'client/synced.ts':
    from('client/read/synced') +
    from('client/writes/settling') +
    from('legacy/writes', '{ stillPending }'),
  'client/table.ts': from('legacy/writes', '{ newWrite }'),
  'model/todo.ts': from('todos', 'type { Todo, TodoActions, TodoChanges, Todos }'),
  'model/write.ts':
    from('client', 'type { Change, Progress, RejectedWrite, Row, Write }') +
    from('client', '{ isRejected, isUnanswered }'),
}

export const ONE_TABLE_OUTBOX: OldPaths = {
  'outbox.ts': from('legacy/open-outbox', 'type { Outbox }'),
}

/** These need the reader's own files, so they are the reader's too, and stay where they were. */
export const OLD_PLACES: Record<string, string> = {
  'shared/legacy/open-outbox.ts': 'open-outbox.ts',
  'shared/legacy/todos.ts': 'client/todos.ts',
  'shared/legacy/use-optimistic-writes.ts': 'use-optimistic-writes.ts',
}
