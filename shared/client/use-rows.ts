import type { Transaction } from '@write-patterns/model/transaction'
import type { Row } from '@write-patterns/model/write'
import { useEffect } from 'react'
import type { Client } from './client.ts'
import { overlay } from './overlay.ts'
import { useStore } from './store.ts'
import { nothingSynced, type Shapes, type Synced } from './synced.ts'
import { type Table, writesTo } from './table.ts'

export interface Rows<T> {
  /** The rows have loaded, or the first try has failed and writing need not wait for it. */
  ready: boolean
  /** In no particular order. The array is your own, to sort in place. */
  rows: T[]
}

/** A table as the person should see it: its synced rows, with the pending writes on top. */
export function useRows<T extends Row>(
  client: Client,
  table: Table<T>,
  pending: readonly Transaction[],
): Rows<T> {
  const { ready, rows } = useSynced(client, table)
  return { ready, rows: overlay(rows, writesTo(table, pending)) }
}

export function useSynced<T extends Row>(client: Client, table: Table<T>): Synced<T> {
  useEffect(() => client.follow(table), [client, table])
  return syncedOf(useStore(client.shapes), table)
}

const NOTHING: Synced<never> = nothingSynced()

export function syncedOf<T extends Row>(shapes: Shapes, table: Table<T>): Synced<T> {
  // Each table's rows were parsed by that table's schema.
  return (shapes.get(table) ?? NOTHING) as Synced<T>
}
