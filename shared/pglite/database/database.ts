import { type Client, perClient } from '@write-patterns/client/client'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { eitherSignal } from '@write-patterns/client/state/waiting'
import { type Blueprint, blueprintOf, type Mechanism } from '../install/mechanism.ts'
import { createWatches, UNREADABLE, type Watches } from '../live/watches.ts'
import { type Statement, toStatement } from '../sql.ts'
import { replicate } from '../sync/replicate.ts'
import { type Connected, connect } from '../tabs/connect.ts'
import { createWriting, type Writing } from './writing.ts'

/** One user's local database. It opens when it is first used. */
export interface Database extends Writing {
  query(statement: Statement | string): Promise<unknown[]>
  /** Opens it now, ahead of any use. */
  open(): Connected
  client: Client
  live: Watches
  problem: Store<string | undefined>
}

export interface Definition {
  (client: Client): Database
  blueprint: Blueprint
  storageName(client: Pick<Client, 'name'>): string
}

/** Each client's is kept in IndexedDB, as `<client.name>.<name>`. */
export function databasesOf(name: string, schema: string, mechanism: Mechanism): Definition {
  const blueprint = blueprintOf(schema, mechanism)
  const storageName: Definition['storageName'] = (client) => `${client.name}.${name}`

  const databaseOf = perClient((client): Database => {
    const live = createWatches((statements) => open().read(statements))
    const writing = createWriting(client, open, live, () => storageName(client))
    const [problem, onProblem] = createStore<string | undefined>(undefined)
    let db: Connected | undefined

    function open(): Connected {
      if (db) return db
      const own = { ...blueprint, params: client.params() }
      const until = eitherSignal(client.closed, replaced([client.name, name, own.params], own))
      db = connect(storageName(client), own, onProblem, until)
      db.leading.then(lead)
      live.follow(db)
      writing.follow(db)
      return db
    }

    function lead(closed: AbortSignal): void {
      const fail = (): unknown => closed.aborted || onProblem(problem.current() ?? UNREADABLE)
      replicate(open(), { ...client, closed }).catch(fail)
    }

    const query: Database['query'] = (statement) => open().query(...toStatement(statement))
    return { ...writing, query, open, client, live, problem }
  })
  return Object.assign(databaseOf, { blueprint, storageName })
}

const inThisPage: Map<string, { sql: string; replacing: AbortController }> = new Map()

/** A hot update defines a database again. The old one must let go, or the new would wait for ever. */
function replaced(identity: string[], blueprint: Blueprint): AbortSignal {
  const [key, sql] = [JSON.stringify(identity), JSON.stringify(blueprint)]
  const before = inThisPage.get(key)
  if (before?.sql === sql) return before.replacing.signal
  before?.replacing.abort()
  const replacing = new AbortController()
  inThisPage.set(key, { sql, replacing })
  return replacing.signal
}
