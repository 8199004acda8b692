import type { Loading, Trouble } from '@write-patterns/model'
import { useEffect } from 'react'
import type { Client } from '../client.ts'
import { cached } from '../state/lazy.ts'
import { useStore } from '../state/store.ts'
import type { Table } from '../table.ts'
import { advance, nothingSynced, type Shapes, type Synced } from './synced.ts'

export interface Rows<T> {
  /** The rows have loaded, or the first try has failed and writing need not wait for it. */
  ready: boolean
  /** The server's rows have arrived. Until then, no rows means "unknown", not "none". */
  loaded: boolean
  /** Set by pattern 4, during a first load that is long enough to measure. */
  loading?: Loading | undefined
  /** A sentence for the person, when the stream is stuck or rows are left out. */
  trouble?: string | undefined
  /** In no particular order. The array is your own, to sort in place. */
  rows: T[]
}

export function stateOf({ ready, snapshot, trouble, odd }: Synced): Omit<Rows<object>, 'rows'> {
  const [first] = odd
  return { ready, loaded: !!snapshot, trouble: readingTrouble(trouble, odd.size, first) }
}

/** `first` is the id of a row that is left out, and the reason. */
export function readingTrouble(stream?: Trouble, count = 0, first?: string[]): string | undefined {
  if (stream) return `Sync is stuck, so this may be out of date. ${stream.message}`
  if (!first) return undefined
  const rows = count === 1 ? '1 row is' : `${count} rows are`
  return `${rows} left out, for not fitting this version of the app. In ${first[0]}, ${first[1]}.`
}

/** A table's rows as the server has them, as far as sync has come. */
export function useSynced<T extends object>(client: Client, table: Table<T>): Synced<T> {
  useEffect(() => client.follow(table), [client, table])
  return syncedOf(useStore(client.shapes), table)
}

const NOTHING: Synced = nothingSynced()
const byOtherSchemas: WeakMap<Synced, WeakMap<object, Synced>> = new WeakMap()

export function syncedOf<T extends object>(shapes: Shapes, table: Table<T>): Synced<T> {
  const synced = shapes.get(table.name) ?? NOTHING
  if (!synced.snapshot || synced.schema === table.schema) return synced as Synced<T>

  // There is one stream for each name. Any other schema reads all its rows again after a change.
  const readings = cached(byOtherSchemas, synced, () => new WeakMap())
  return cached(readings, table.schema, () => {
    const all = { rows: Object.fromEntries(synced.received), txids: [] }
    const { rows, odd } = advance(table, nothingSynced(), all)
    return { ...synced, rows, odd }
  }) as Synced<T>
}
