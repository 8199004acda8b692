import type { Connection } from '../http/connection.ts'
import { createStore, type Store } from '../state/store.ts'
import type { Place, Table } from '../table.ts'
import { type CatchUp, type Follower, followShape } from './follow.ts'
import { advance, isSynced, nothingSynced, remember, type Shapes, type Synced } from './synced.ts'

/** One user's synced rows, in every table that is followed. */
export interface Following extends Omit<Place, 'params'> {
  shapes: Store<Shapes>
  /** Starts to sync a table, if that has not yet happened. */
  follow(table: Table): void
  /** Tables that are followed from now on get their batches through this. */
  readBy(reader: typeof followShape): void
  /** Resolves once a read of this table that began after the call has caught up. */
  catchUp(table: string): Promise<void> | undefined
  /** Takes these transactions to be in a table's rows, or in those of all. */
  vouch(transactionIds: string[], table?: string): void
}

/** The `first` tables are followed from the first subscriber on, and so never on a server. */
export function createFollowing(connection: Connection, first: { tables?: Table[] }): Following {
  let read = followShape
  const [shapes, publish] = createStore<Shapes>(new Map(), () => first.tables?.forEach(follow))
  const catchUps = new Map<string, CatchUp>()

  function change(name: string, next: (now: Synced) => Partial<Synced>): void {
    const now = shapes.current().get(name) ?? nothingSynced()
    if (!connection.closed.aborted)
      publish(new Map(shapes.current()).set(name, { ...now, ...next(now) }))
  }

  function follow(table: Table): void {
    const { name } = table
    if (shapes.current().has(name) || connection.closed.aborted) return
    const follower: Follower = {
      apply: (batch) => change(name, (now) => advance(table, now, batch)),
      onFailure: () => shapes.current().get(name)?.ready || change(name, () => ({ ready: true })),
      onTrouble: (trouble) => change(name, () => ({ trouble })),
    }
    catchUps.set(name, read(table, follower, connection))
    change(name, () => ({ params: connection.params() }))
  }

  // Its rows go with it. Whatever was waiting for them to sync then has nothing to wait for.
  connection.closed.addEventListener('abort', () => publish(shapes.initial()))

  return {
    shapes,
    follow,
    readBy(reader) {
      read = reader
    },
    typesOf: (name) => shapes.current().get(name)?.types,
    holds: (name, each) => isSynced(each, shapes.current().get(name) ?? nothingSynced()),
    catchUp: (name) => catchUps.get(name)?.(),
    vouch(ids, table) {
      for (const [name, { vouched }] of shapes.current())
        if (name === (table ?? name)) remember(vouched, ids)
      publish(new Map([...shapes.current()].map(([name, synced]) => [name, { ...synced }])))
    },
  }
}
