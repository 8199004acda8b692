// Writers and sync take turns, a transaction at a time, so the outbox's order is the order of commits.

/** The key of an advisory lock. Unlike a row's lock, it is granted in the order asked. */
export const TURN: number = 0x73796e63

export const TAKE_TURN: string = `pg_advisory_xact_lock(${TURN}, 0)`

/** Carries the turn past a commit, until `LET_GO`. */
export const KEEP_TURN: string = `pg_advisory_lock(${TURN}, 0)`
export const LET_GO: string = 'pg_advisory_unlock_all()'

/** After this commits, a transaction with an older snapshot (REPEATABLE READ) can no longer write. */
export const OUTDATE_SNAPSHOTS: string =
  'UPDATE stored.turn SET xid = xid WHERE xid <> pg_current_xact_id()'
