import { type Client, perClient } from '@write-patterns/client/client'
import { withdraw } from '@write-patterns/client/send/withdraw'
import { lazy } from '@write-patterns/client/state/lazy'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { type Blueprint, blueprintOf, type Mechanism } from '../install/mechanism.ts'
import { createLive } from '../live/live.ts'
import { createLoadings, type Loadings } from '../live/loading.ts'
import { createWatches, UNREADABLE, type Watches } from '../live/watches.ts'
import { toStatement } from '../sql.ts'
import type { Statement } from '../sync/host.ts'
import { outboxIn, replicate } from '../sync/replicate.ts'
import { connect } from '../tabs/connect.ts'
import type { Remote } from '../tabs/protocol.ts'
import { createWriting, type Writing } from './writing.ts'

/** One user's local database. It opens when it is first used. */
export interface Database extends Writing {
  /** Reads once. */
  query(statement: Statement | string): Promise<unknown[]>
  withdraw(transactionId: string): void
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
    const [loadings, hearProgress] = createLoadings()

    function lead(db: Remote, closed: AbortSignal): void {
      const fail = (): unknown => closed.aborted || onProblem(problem.current() ?? UNREADABLE)
      replicate(db, { ...client, closed }).catch(fail)
    }
    const host: () => Remote = lazy(() => {
      const remote = connect(storageName(client), blueprint, {
        lead,
        onProblem,
        closed: client.closed,
      })
      remote.listen('rows', live.hear)
      remote.listen('progress', hearProgress)
      return remote
    })

    return {
      ...createWriting(host, live),
      query: (statement) => host().query(...toStatement(statement)),
      withdraw: (id) => void withdraw(client, outboxIn(host()), id).catch(() => {}),
      open: () => void host(),
      live: { ...createWatches(live), problem, loadings },
    }
  })
  return Object.assign(databaseOf, { blueprint, storageName })
}
