import type { Synced } from '@write-patterns/client/read/synced'
import { isSynced } from '@write-patterns/client/read/synced'
import type { Table } from '@write-patterns/client/table'
import type { Change, Row, TableWrite, Write } from '@write-patterns/model'
import { v7 as uuid } from 'uuid'

/** A write that is a transaction by itself, for `createQueue`, `openOutbox` and `todoActions`. */
export function newWrite<T extends Row>(change: Change<T>, original?: T): Write<T> {
  return { ...change, id: uuid(), status: 'queued', original }
}

export function toTableWrite(table: Table<Row>, write: Write<Row>): TableWrite {
  const { operation, value, original } = write
  return {
    table: table.name,
    operation,
    value: { ...value },
    original: original && { ...original },
  }
}

/** The writes to one table that are neither synced nor rejected, as `pendingOf` finds them. */
export function stillPending<W extends Write<T>, T extends Row>(
  writes: readonly W[],
  synced: Synced<T>,
): W[] {
  const open = writes.filter(({ status }) => status !== 'rejected')
  const first = open.findIndex((write) => !isSynced(write, synced))
  return first === -1 ? [] : open.slice(first)
}
