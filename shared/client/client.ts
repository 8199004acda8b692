import type { Row } from '@write-patterns/model/write'
import { config } from './config.ts'
import { type Connection, type ConnectionOptions, createConnection } from './http/connection.ts'
import { followShape } from './read/stream.ts'
import { advance, nothingSynced, type Shapes, type Synced } from './read/synced.ts'
import { createStore, type Store } from './state/store.ts'
import type { Table } from './table.ts'

export interface ClientOptions extends ConnectionOptions {
  /** Synced from the start, in patterns 1 to 3. Any other is synced once a component reads it. */
  tables?: Table<Row>[]
  /**
   * Names what patterns 3 and 4 store. The user is added to a string; a function gives the whole
   * name. Give each room, or whatever else `params` chooses, its own.
   */
  storage?: string | (() => string)
}

/** Everything that belongs to one user. It does nothing until it is used, so a server can make one. */
export interface Client extends Connection {
  /** Writes wait under this name, so a later client of the same user finds them. */
  readonly name: string
  /** The synced rows of each table that is followed. */
  shapes: Store<Shapes>
  /** Starts to sync a table, if that has not yet happened. */
  follow(table: Table<Row>): void
}

export function createClient(options: ClientOptions): Client {
  const connection = createConnection(options)
  const [shapes, publish] = createStore<Shapes>(new Map(), () => options.tables?.forEach(follow))

  function follow(table: Table<Row>): void {
    if (shapes.current().has(table) || connection.closed.aborted) return
    let synced = nothingSynced<Row>()

    function update(next: Synced<Row>): void {
      synced = next
      if (!connection.closed.aborted) publish(new Map(shapes.current()).set(table, synced))
    }
    update(synced)
    followShape(
      table.name,
      {
        apply: (batch) => update(advance(table, synced, batch)),
        onFailure: () => synced.ready || update({ ...synced, ready: true }),
        onTrouble: (trouble) => update({ ...synced, trouble }),
      },
      connection,
    )
  }

  // Its rows go with it. Whatever was waiting for them to sync then has nothing to wait for.
  connection.closed.addEventListener('abort', () => publish(shapes.initial()))

  return {
    ...connection,
    shapes,
    follow,
    get name(): string {
      const { storage = 'write-patterns', user } = options
      if (typeof storage === 'function') return storage()
      return user === undefined ? storage : `${storage}@${encodeURIComponent(user)}`
    },
  }
}

/** For an app with one user for each load of the page. Otherwise, see `useClient`. */
export const defaultClient: Client = createClient(config)

/** Makes one of something for each client, when it is first asked for. */
export function perClient<T>(create: (client: Client) => T): (client: Client) => T {
  const made = new WeakMap<Client, T>()
  return (client) => {
    const value = made.get(client) ?? create(client)
    made.set(client, value)
    return value
  }
}
