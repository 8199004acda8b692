import { createClient } from '@write-patterns/client'
import { createWriting } from '@write-patterns/pglite/database/writing'
import { MIGRATIONS } from '@write-patterns/pglite/install/install'
import { blueprintOf } from '@write-patterns/pglite/install/mechanism'
import { createWatches } from '@write-patterns/pglite/live/watches'
import { toStatement } from '@write-patterns/pglite/sql'
import { startEngine } from '@write-patterns/pglite/worker/engine'
import { mechanism } from '@write-patterns/through-the-db/mechanism'

const METHODS = ['query', 'read', 'together', 'transact', 'replay', 'scrub']
const unsubscribers = new WeakMap()

/**
 * Pattern 4's database with no worker and no tabs: the same engine, called directly.
 * With `later` migrations, it opens as a future version would.
 */
export async function openInProcess(pg, schema: string, later = [], writes = []) {
  // In a browser, each engine has a PGlite of its own, and its listener goes with it.
  const subscribe = Object.getPrototypeOf(pg).onNotification.bind(pg)
  unsubscribers.get(pg)?.()
  pg.onNotification = (listener) => unsubscribers.set(pg, subscribe(listener))

  const listeners = []
  function tell({ channel, payloads }) {
    for (const [heard, listener] of listeners) if (heard === channel) listener(payloads)
  }
  const released = MIGRATIONS.length
  MIGRATIONS.push(...later)
  const engine = await startEngine(pg, blueprintOf(schema, mechanism), tell).finally(() =>
    MIGRATIONS.splice(released),
  )

  const host = { listen: (...listener) => listeners.push(listener) }
  for (const method of METHODS) {
    host[method] = async (...args) => {
      const { rows, error } = await engine(structuredClone({ method, args }))
      if (!rows) throw new Error(error)
      return rows
    }
  }
  const client = createClient({ writes })
  const live = createWatches(host.read)
  const writing = createWriting(
    client,
    () => host,
    live,
    () => 'test',
  )
  const db = { ...writing, ...live, query: (statement) => host.query(...toStatement(statement)) }
  live.follow(host)
  writing.follow(host)
  /** Resolves when every call has been answered, and every live query shows it. */
  const idle = () => host.query('SELECT').then(live.caughtUp)
  return { host, db, idle, client }
}
