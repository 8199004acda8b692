import { overlay } from '@write-patterns/client/overlay'
import { advance, nothingSynced } from '@write-patterns/client/synced'
import { todosTable } from '@write-patterns/client/todos'
import { createOutbox } from '@write-patterns/shared-persistent/outbox'
import { createStorage } from '@write-patterns/shared-persistent/storage'
import { liveQuery } from '@write-patterns/through-the-db/live-query'
import { applyBatch, sendNext } from '@write-patterns/through-the-db/replicate'
import { toStatement } from '@write-patterns/through-the-db/statements'
import { openInProcess } from '../support/local-database.ts'

/** Two tabs of pattern 3. Each hears of the other's changes to storage only when told to. */
export function outboxTabs() {
  const items = {}
  const inboxes = [[], []]

  return inboxes.map((inbox, index) => {
    const tell = (key, newValue) => inboxes[1 - index].push({ key, newValue })
    const methods = {
      getItem: (key) => items[key],
      setItem: (key, value) => Object.assign(items, { [key]: value }) && tell(key, value),
      removeItem: (key) => key in items && delete items[key] && tell(key, null),
    }
    const area = new Proxy(items, { get: (_, name) => methods[name] })
    const storage = createStorage(todosTable, 'outbox:', () => area)
    let synced = nothingSynced()
    let outbox = createOutbox(storage, () => synced)

    return {
      name: `tab ${index + 1}`,
      keepsRows: false,
      view: () => ({
        todos: overlay(synced.rows, outbox.state.pending),
        pending: outbox.state.pending,
        rejected: outbox.state.rejected,
      }),
      submit: async (writes) => outbox.add(writes),
      sendNext: (send) =>
        outbox.sendNext((writes) =>
          send(
            writes.map(({ id, operation, value }) => ({
              id,
              writes: [{ table: 'todos', operation, value }],
            })),
          ),
        ),
      async receive(batch) {
        synced = advance(todosTable, synced, batch)
        outbox.settle()
      },
      hearOthers() {
        for (const { id, entry } of inbox.splice(0).map(storage.read)) outbox.merge(id, entry)
      },
      async reload() {
        inbox.length = 0
        synced = nothingSynced()
        outbox = createOutbox(storage, () => synced)
      },
    }
  })
}

/** Pattern 4's real SQL, sender and live query, on a PGlite that is emptied first. */
export async function databaseClient(pg) {
  let db: Awaited<ReturnType<typeof openInProcess>>
  let caughtUp: () => Promise<void>
  let view = { todos: [], writes: [] }

  async function reload() {
    db = await openInProcess(pg)
    const show = (next) => {
      view = next
    }
    caughtUp = liveQuery(db, show, (error) => Promise.reject(error)).caughtUp
    db.announceOpened()
    await caughtUp()
  }
  await openInProcess(pg)
  await pg.exec(`
    DELETE FROM changes; DELETE FROM todos_local; DELETE FROM todos_synced; DELETE FROM synced_txids;
    DELETE FROM sync_state; INSERT INTO sync_state DEFAULT VALUES`)
  await reload()

  return {
    name: 'database',
    keepsRows: true,
    view: () => ({
      todos: view.todos,
      pending: view.writes.filter(({ status }) => status !== 'rejected'),
      rejected: view.writes.filter(({ status }) => status === 'rejected'),
    }),
    submit: ([write]) => db.transact(write.id, [toStatement(write)]),
    sendNext: (send) => sendNext(db, send),
    receive: (batch) => applyBatch(db, batch, {}),
    hearOthers() {},
    idle: () => db.query('SELECT').then(caughtUp),
    reload,
  }
}
