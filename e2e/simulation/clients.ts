import {
  createClient,
  createStorage,
  isRejected,
  newTransaction,
  prepare,
  writesTo,
} from '@write-patterns/client'
import { overlay } from '@write-patterns/client/writes/overlay'
import { applyBatch, outboxIn } from '@write-patterns/pglite/sync/replicate'
import { chaseQuiet, tendNamed } from '@write-patterns/pglite/sync/settle'
import { createOutbox, createState } from '@write-patterns/shared-persistent/outbox'
import { openInProcess } from '../support/local-database.ts'
import { perTable, SCHEMA, TABLES, take } from './tables.ts'

const TYPES = { id: 'uuid', list_id: 'uuid' }
const storageName = (user) => createClient({ user }).name

/** Reads that a client has asked for. The history decides when each catches up. */
function createReads() {
  const waiting = perTable(() => [])
  return {
    catchUps: new Map(
      TABLES.map(({ name }) => [name, () => new Promise((done) => waiting[name].push(done))]),
    ),
    begin: (name) => waiting[name].splice(0),
  }
}

/** Two tabs of pattern 3. Each hears of the other's changes to storage only when told to. */
export function outboxTabs() {
  const stored = {}
  const inboxes = [[], []]

  return inboxes.map((inbox, index) => {
    const tell = (key, newValue) => inboxes[1 - index].push({ key, newValue })
    const methods = {
      getItem: (key) => stored[key],
      setItem: (key, value) => Object.assign(stored, { [key]: value }) && tell(key, value),
      removeItem: (key) => key in stored && delete stored[key] && tell(key, null),
    }
    const area = new Proxy(stored, { get: (_, name) => methods[name] })

    function open(user) {
      inbox.length = 0
      const listeners = {}
      const storage = createStorage(`${storageName(user)}:outbox:`, {
        localStorage: area,
        addEventListener: (type, listener) => Object.assign(listeners, { [type]: listener }),
      })
      const [followers, reads] = [{}, createReads()]
      const client = createClient({ tables: TABLES, writes: [take] })
      client.readBy(({ name }, follower) => {
        followers[name] = follower
        return reads.catchUps.get(name)
      })
      const state = createState()
      const outbox = createOutbox(state, storage, client)
      client.shapes.subscribe(() => outbox.retire())
      storage.watch(outbox.merge)

      return {
        outbox,
        view() {
          const pending = state.entries.filter((entry) => !isRejected(entry))
          return {
            pending,
            rejected: state.entries.filter(isRejected),
            rows: perTable((table) =>
              overlay(
                client.shapes.current().get(table.name).rows,
                writesTo(table, pending, client),
              ),
            ),
          }
        },
        submit(what) {
          const made = prepare(client, what, state.entries)
          outbox.add(made)
          return made
        },
        receive({ name }, batch) {
          if (batch.snapshot && client.shapes.current().get(name).snapshot)
            client.startOvers.count++
          return followers[name].apply({ ...batch, types: TYPES })
        },
        reads,
        idle: () => new Promise((resolve) => setImmediate(resolve)),
        hearOthers: () => inbox.splice(0).forEach(listeners.storage),
      }
    }
    return { name: `tab ${index + 1}`, open }
  })
}

/** Pattern 4's real SQL, sender and live queries. `pgliteOf` gives the PGlite for a storage name. */
export function localDatabase(pgliteOf) {
  const emptied = new Set()

  async function open(user) {
    const pg = await pgliteOf(storageName(user))
    const { host, db, idle, client } = await openInProcess(pg, SCHEMA, undefined, [take])
    if (!emptied.has(pg)) await pg.exec(EMPTY)
    emptied.add(pg)
    const reads = createReads()
    const tend = tendNamed(host, client.definitions, reads.catchUps, Infinity)
    host.listen(
      'changes',
      (payloads) => payloads.includes('answered') && chaseQuiet(host, reads.catchUps),
    )
    for (const query of [db.outbox, ...TABLES.map(db.rowsOf)]) query.subscribe(() => {})

    return {
      outbox: outboxIn(host, tend),
      view() {
        const all = db.outbox.current().rows.toSorted((a, b) => a.seq - b.seq)
        return {
          rows: perTable((table) => db.rowsOf(table).current().rows),
          pending: all.filter((transaction) => !isRejected(transaction)),
          rejected: all.filter(isRejected),
        }
      },
      async submit(what) {
        if (what.definition)
          return { id: db.run(what).id, call: { name: 'take', args: what.args }, writes: [] }
        const made = newTransaction(what)
        await host.transact(made.id, made.writes.map(toStatement))
        return made
      },
      receive: ({ name }, batch) => applyBatch(host, name, batch, {}).then(() => tend(true)),
      reads,
      idle: () => idle().then(idle),
    }
  }
  return { name: 'database', keepsRows: true, hidesOrphans: true, open }
}

const EMPTY = `
  DELETE FROM stored.changes; DELETE FROM stored.txids;
  UPDATE stored.shapes SET ready = false, position = NULL, snapshot = NULL;
  ${TABLES.map(({ name }) => `DELETE FROM ${name}_local; DELETE FROM ${name}_synced;`).join('')}`

function toStatement(write) {
  const { table, operation, value, original } = write
  // SQL cannot name a row that does not show. A resend can, by this way in.
  if (original?.isGone) return ['SELECT sync.log_writes($1, false)', [JSON.stringify([write])]]

  const columns = Object.keys(value)
  const places = columns.map((_, index) => `$${index + 1}`)
  const theRow = `id = ${places[columns.indexOf('id')]}`
  const sql = {
    insert: `INSERT INTO ${table} (${columns}) VALUES (${places})`,
    update: `UPDATE ${table} SET (${columns}) = ROW(${places}) WHERE ${theRow}`,
    delete: `DELETE FROM ${table} WHERE ${theRow}`,
  }
  return [sql[operation], Object.values(value)]
}
