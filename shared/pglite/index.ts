// Pattern 4's core. Import it from here and leave its files as they are: `--update` replaces them.

export { type Database, type Definition, databasesOf } from './database/database.ts'
export { countUnsent, forget, listUnsent } from './database/forget.ts'
export type { Mechanism, Parts } from './install/mechanism.ts'
export { useLiveQuery, useOutbox, useTable } from './live/hooks.ts'
export { type Statement, sql } from './sql.ts'
