import { randomUUID } from 'node:crypto'
import { startEngine } from '@write-patterns/through-the-db/database/engine'

const unsubscribers = new WeakMap()

/** Pattern 4's database with no worker and no tabs: the same engine, called directly. */
export async function openInProcess(pg, migrations = undefined) {
  // In a browser, each engine has a PGlite of its own, and its listener goes with it.
  const subscribe = Object.getPrototypeOf(pg).onNotification.bind(pg)
  unsubscribers.get(pg)?.()
  pg.onNotification = (listener) => unsubscribers.set(pg, subscribe(listener))

  const engine = await startEngine(pg, migrations)
  const listeners = []
  let queue = Promise.resolve()

  function call(type, id, statements) {
    const answered = queue.then(async () => {
      const events = await engine(structuredClone({ type, id, statements }))
      const { rows, error } = events.pop()
      for (const { channel, payload } of events) {
        for (const [heard, listener] of listeners) if (heard === channel) listener(payload)
      }
      if (error) throw new Error(error)
      return rows
    })
    queue = answered.catch(() => {})
    return answered
  }

  return {
    query: (...statement) => call('query', randomUUID(), [statement]),
    transact: (id, statements) => call('transact', id, statements),
    listen: (channel, listener) => listeners.push([channel, listener]),
    announceOpened() {
      for (const [, listener] of listeners) listener('')
    },
  }
}
