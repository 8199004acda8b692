import { type Client, perClient } from '@write-patterns/client/client'
import type { Outbox } from '@write-patterns/client/send/sender'
import { lazy } from '@write-patterns/client/state/lazy'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { eitherSignal } from '@write-patterns/client/state/waiting'
import { type Blueprint, blueprintOf, type Mechanism } from '../install/mechanism.ts'
import { createLive } from '../live/live.ts'
import { createLoadings, type Loadings } from '../live/loading.ts'
import { createWatches, UNREADABLE, type Watches } from '../live/watches.ts'
import { toStatement } from '../sql.ts'
import { EVERYTHING, type Statement } from '../sync/host.ts'
import { outboxIn, replicate, vouch } from '../sync/replicate.ts'
import { connect } from '../tabs/connect.ts'
import type { Remote } from '../tabs/protocol.ts'
import { takenStorage } from './taken.ts'
import { createWriting, type Writing } from './writing.ts'

/** One user's local database. It opens when it is first used. */
export interface Database extends Writing {
  /** Reads once. */
  query(statement: Statement | string): Promise<unknown[]>
  /** For `useStuck`. */
  client: Client
  record: Outbox['record']
  release(transactionIds: string[]): unknown
  /** Opens it now, ahead of any use. */
  open(): void
  /** What the hooks subscribe to. */
  live: Watches & { problem: Store<string | undefined>; loadings: Store<Loadings> }
}

/** Leads from a client to its database. */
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
    const live = createLive((statements) => host().read(statements))
    const [problem, onProblem] = createStore<string | undefined>(undefined)
    const watches = createWatches(live)
    const [loadings, hearProgress] = createLoadings()

    function lead(db: Remote, closed: AbortSignal): void {
      const fail = (): unknown => closed.aborted || onProblem(problem.current() ?? UNREADABLE)
      replicate(db, { ...client, closed }).catch(fail)
    }
    const remote: () => Remote = lazy(() => {
      const own = { ...blueprint, params: client.params() }
      const closed = eitherSignal(client.closed, replaced(client, name, blueprint))
      const db = connect(storageName(client), own, { lead, onProblem, closed })
      db.listen('rows', live.hear)
      db.listen('progress', hearProgress)
      // A tab has just taken over, and the one that went may have left writes.
      db.listen('progress', (payloads) => payloads.includes(EVERYTHING) && writing.resume())
      return db
    })
    const writing = createWriting(
      host,
      live,
      lazy(() => takenStorage(storageName(client))),
      client,
      () => watches.outbox.current().rows,
    )

    let isResumed = false
    function host(): Remote {
      // Before any new write, which must not overtake them.
      if (!isResumed) {
        isResumed = true
        writing.resume()
      }
      return remote()
    }

    return {
      ...writing,
      query: (statement) => host().query(...toStatement(statement)),
      client,
      record: (answers) => outboxIn(host()).record(answers),
      release: (ids) => vouch(host(), ids).catch(() => {}),
      open: () => void host(),
      live: { ...watches, problem, loadings },
    }
  })
  return Object.assign(databaseOf, { blueprint, storageName })
}

const inThisPage: Map<string, { sql: string; replacing: AbortController }> = new Map()

/** A hot update defines a database again. The old one must let go, or the new would wait for ever. */
function replaced(client: Client, name: string, blueprint: Blueprint): AbortSignal {
  const [key, sql] = [
    JSON.stringify([client.name, name, client.params()]),
    JSON.stringify(blueprint),
  ]
  const before = inThisPage.get(key)
  if (before?.sql === sql) return before.replacing.signal
  before?.replacing.abort()
  const replacing = new AbortController()
  inThisPage.set(key, { sql, replacing })
  return replacing.signal
}
