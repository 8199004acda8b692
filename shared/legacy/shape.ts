import { defaultClient } from '@write-patterns/client/client'
import type { Synced } from '@write-patterns/client/read/synced'
import { isSynced } from '@write-patterns/client/read/synced'
import { syncedOf } from '@write-patterns/client/read/use-synced'
import { type Store, useStore } from '@write-patterns/client/state/store'
import { until } from '@write-patterns/client/state/until'
import type { Table } from '@write-patterns/client/table'
import type { Row, Write } from '@write-patterns/model'

export interface Shape<T extends Row> extends Store<Synced<T>> {
  table: Table<T>
}

/** One table of the default client, followed from the first subscriber on. */
export function createShape<T extends Row>(table: Table<T>): Shape<T> {
  const { shapes, follow } = defaultClient
  return {
    table,
    current: () => syncedOf(shapes.current(), table),
    initial: () => syncedOf(shapes.initial(), table),
    subscribe(listener) {
      follow(table)
      return shapes.subscribe(listener)
    },
  }
}

export function useShape<T extends Row>(shape: Shape<T>): Synced<T> {
  return useStore(shape)
}

export function untilSynced<T extends Row>(shape: Shape<T>, write: Write<T>): Promise<void> {
  return until(shape, (synced) => isSynced(write, synced))
}
