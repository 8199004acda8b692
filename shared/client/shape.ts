import type { Row, Write } from '@write-patterns/model/write'
import { useSyncExternalStore } from 'react'
import { lazy } from './lazy.ts'
import { followShape } from './stream.ts'
import { advance, isSynced, nothingSynced, type Synced } from './synced.ts'
import type { Table } from './table.ts'

export interface Shape<T extends Row> {
  table: Table<T>
  current(): Synced<T>
  subscribe(listener: () => void): () => void
}

/**
 * A table's synced rows, in memory, followed from the first subscriber on.
 * Make one for each table and share it: each takes one of the browser's six connections.
 */
export function createShape<T extends Row>(table: Table<T>): Shape<T> {
  const listeners = new Set<() => void>()
  let synced = nothingSynced<T>()

  function publish(next: Synced<T>): void {
    synced = next
    for (const listener of listeners) listener()
  }

  const start = lazy(() => {
    followShape(table.name, {
      apply: (batch) => publish(advance(table, synced, batch)),
      onFailure: () => synced.ready || publish({ ...synced, ready: true }),
    })
    return true
  })

  return {
    table,
    current: () => synced,
    subscribe(listener: () => void): () => void {
      listeners.add(listener)
      start()
      return () => listeners.delete(listener)
    },
  }
}

export function useShape<T extends Row>(shape: Shape<T>): Synced<T> {
  return useSyncExternalStore(shape.subscribe, shape.current, shape.current)
}

export function untilSynced<T extends Row>(shape: Shape<T>, write: Write<T>): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = shape.subscribe(check)
    function check(): void {
      if (!isSynced(write, shape.current())) return
      unsubscribe()
      resolve()
    }
    check()
  })
}
