import type { Client } from '@write-patterns/client/client'
import { type Rows, stateOf, useSynced } from '@write-patterns/client/read/use-synced'
import { type Table, writesTo } from '@write-patterns/client/table'
import { overlay } from '@write-patterns/client/writes/overlay'
import type { Transaction } from '@write-patterns/model/transaction'

/** A table as the person should see it: its synced rows, with the pending writes on top. */
export function useRows<T extends object>(
  client: Client,
  table: Table<T>,
  pending: readonly Transaction[],
): Rows<T> {
  const synced = useSynced(client, table)
  return { ...stateOf(synced), rows: overlay(synced.rows, writesTo(table, pending, client)) }
}
