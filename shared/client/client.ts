import { type Connection, type ConnectionOptions, createConnection } from './http/connection.ts'
import type { Definitions, NamedWrite } from './named.ts'
import { createFollowing, type Following } from './read/shapes.ts'
import { cached } from './state/lazy.ts'
import type { Table } from './table.ts'

export interface ClientOptions extends ConnectionOptions {
  /** Synced from the start, in patterns 1 to 3. Any other is synced once a component reads it. */
  tables?: Table[]
  /** Every named write that may be waiting, from this page or an earlier one. */
  writes?: NamedWrite[]
  /** In pattern 3, keeps the synced rows in IndexedDB, so that the app can start offline. */
  keepRows?: boolean | undefined
  /** Names what patterns 3 and 4 store. A string gets the user added. Other `params` need another. */
  storage?: string | (() => string)
}

/** Everything that belongs to one user. It does nothing until it is used, so a server can make one. */
export interface Client extends Connection, Following {
  /** Writes wait under this name, so a later client of the same user finds them. */
  readonly name: string
  readonly options: ClientOptions
  readonly definitions: Definitions
}

export function createClient(options: ClientOptions): Client {
  const connection = createConnection(options)
  const known: Definitions = new Map()
  return {
    ...connection,
    ...createFollowing(connection, options),
    options,
    get definitions(): Definitions {
      for (const { definition } of options.writes ?? []) known.set(definition.name, definition)
      return known
    },
    get name(): string {
      const { storage = 'write-patterns', user } = options
      if (typeof storage === 'function') return storage()
      return user === undefined ? storage : `${storage}@${encodeURIComponent(user)}`
    },
  }
}

type Config = ClientOptions & { api: string; params: Record<string, string>; storage: string }
/** The options of the default client. Change them before the first render. */
export const config: Config = { api: '/api', params: {}, storage: 'write-patterns' }
/** For an app with one user for each load of the page. Otherwise, see `useClient`. */
export const defaultClient: Client = createClient(config)

/** Makes one of something for each client, when it is first asked for. */
export function perClient<T>(create: (client: Client) => T): (client: Client) => T {
  const made = new WeakMap<Client, T>()
  return (client) => cached(made, client, () => create(client))
}
