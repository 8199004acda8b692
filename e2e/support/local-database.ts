import { createClient } from '@write-patterns/client'
import { takenStorage } from '@write-patterns/pglite/database/taken'
import { createWriting } from '@write-patterns/pglite/database/writing'
import { blueprintOf } from '@write-patterns/pglite/install/mechanism'
import { createLive } from '@write-patterns/pglite/live/live'
import { createWatches } from '@write-patterns/pglite/live/watches'
import { toStatement } from '@write-patterns/pglite/sql'
import { remote } from '@write-patterns/pglite/tabs/remote'
import { startEngine } from '@write-patterns/pglite/worker/engine'
import { mechanism } from '@write-patterns/through-the-db/mechanism'

const unsubscribers = new WeakMap()

/** Pattern 4's database with no worker and no tabs: the same engine, called directly. */
export async function openInProcess(pg, schema: string, migrations = undefined, writes = []) {
  // In a browser, each engine has a PGlite of its own, and its listener goes with it.
  const subscribe = Object.getPrototypeOf(pg).onNotification.bind(pg)
  unsubscribers.get(pg)?.()
  pg.onNotification = (listener) => unsubscribers.set(pg, subscribe(listener))

  const engine = await startEngine(pg, blueprintOf(schema, mechanism), migrations)
  const listeners = []
  let queue = Promise.resolve()

  function send(call) {
    const answered = queue.then(async () => {
      const events = await engine(structuredClone(call))
      const { answers } = events.pop()
      for (const { channel, payloads } of events) {
        for (const [heard, listener] of listeners) if (heard === channel) listener(payloads)
      }
      return answers
    })
    queue = answered.catch(() => {})
    return answered
  }

  const host = remote(send, (channel, listener) => listeners.push([channel, listener]))
  const live = createLive(host.read)
  host.listen('rows', live.hear)
  const [client, watches] = [createClient({ writes }), createWatches(live)]
  const db = {
    ...createWriting(
      () => host,
      live,
      () => takenStorage('test'),
      client,
      () => watches.outbox.current().rows,
    ),
    ...watches,
    query: (statement) => host.query(...toStatement(statement)),
  }
  /** Resolves when every call has been answered, and every live query shows it. */
  const idle = () => host.query('SELECT').then(live.caughtUp)
  return { host, db, idle, client }
}
