import { expect } from 'vitest'
import { perTable, SEATS, TABLES } from './tables.ts'

const idsOf = (some) => some.map(({ id }) => id)
const madeBy = ({ seats }) => new Map(seats.flatMap(({ made }) => made.map((one) => [one.id, one])))
const respelt = (write) => ({
  ...write,
  value: { ...write.value, id: write.value.id.toLowerCase() },
})
const asSent = ({ writes, call }) =>
  call ?? writes.map(respelt).map(({ table, operation, value }) => [table, operation, value])

const summary = (rows) =>
  perTable(({ name, schema }) =>
    [...rows[name].values()].map((row) => JSON.stringify(schema.parse(row))).sort(),
  )

/** The model: plain maps, changed by one write after another. */
function fold(rows, writes) {
  for (const { table, operation, value } of writes.map(respelt)) {
    const before = rows[table].get(value.id)
    if (operation === 'delete') rows[table].delete(value.id)
    else if (Boolean(before) === (operation === 'update'))
      rows[table].set(value.id, { ...before, ...value })
  }
}

function dropOrphans({ lists, items }) {
  for (const { id, list_id } of items.values()) if (!lists.has(list_id)) items.delete(id)
}

export function checkServer(user) {
  const { log, outcomes, streams } = user.account
  const made = madeBy(user)
  const strangers = [...outcomes.keys()].filter((id) => !made.has(id))
  expect(strangers, `owned: another user's writes were sent as ${user.name}`).toEqual([])

  const stamped = log.filter(({ operation }) => operation !== 'delete').map(({ value }) => value)
  const changes = new Set(stamped.map(({ id, write_id }) => `${write_id} ${id}`))
  expect(changes.size, 'once: a write was applied twice').toBe(stamped.length)

  const applied = stamped.map(({ write_id }) => write_id).filter((id, i, all) => id !== all[i - 1])
  for (const seat of user.seats) {
    const own = idsOf(seat.made)
    const decided = [...outcomes.keys()].filter((id) => own.includes(id))
    expect(decided, `ordered: ${seat.device.name}'s writes`).toEqual(own.slice(0, decided.length))
    expect(
      applied.filter((id) => own.includes(id)),
      'ordered: as applied',
    ).toEqual(own.filter((id) => applied.includes(id)))
  }

  const expected = perTable(() => new Map())
  for (const { id, status } of outcomes.values()) {
    const { call, writes } = made.get(id)
    if (status === 'accepted' && call) expected.lists.get(call.args.id).seats--
    else if (status === 'accepted') fold(expected, writes)
    dropOrphans(expected)
  }
  expect(
    summary(perTable(({ name }) => streams[name].rowsAt(streams[name].end()))),
    'atomic: the server holds all of each accepted transaction, and nothing else',
  ).toEqual(summary(expected))
}

/**
 * A client shows its synced rows with its pending transactions on top, each whole. One of its own
 * stops being pending only when it is rejected or the rows of all its tables hold it.
 * Together: nothing blinks, jumps back or shows by halves.
 */
export function checkClient({ device, user, client, made, positions }) {
  const { outcomes, streams } = user.account
  const { rows: shown, pending, rejected } = client.view()
  // Until a table has loaded, nothing says that its key is a UUID, so that shows as it was typed.
  const rows = perTable(({ name }) =>
    shown[name].map((value) => (positions[name] === undefined ? respelt({ value }).value : value)),
  )
  const known = madeBy(user)
  const syncedRows = () => perTable(({ name }) => streams[name].rowsAt(positions[name] ?? 0))

  const rowIds = new Set(
    [...known.values()].flatMap(({ writes }) => writes.map(respelt).map(({ value }) => value.id)),
  )
  const strangers = [
    ...idsOf([...pending, ...rejected]).filter((id) => !known.has(id)),
    ...idsOf(Object.values(rows).flat()).filter((id) => !rowIds.has(id)),
  ]
  expect(strangers, `owned: ${device.name} shows what is another user's`).toEqual([])

  const kept = [...pending, ...rejected]
  expect(kept.map(asSent), `atomic: ${device.name} keeps each transaction whole`).toEqual(
    kept.map(({ id }) => asSent(known.get(id))),
  )

  const expected = syncedRows()
  for (const { writes, call, isUntried } of pending) {
    if (call && isUntried && positions.lists !== undefined) {
      const list = expected.lists.get(call.args.id)
      expect(
        writes.map(({ value }) => value.seats),
        `rebased: ${device.name}'s prediction`,
      ).toEqual(list ? [list.seats - 1] : [])
    }
    fold(expected, writes)
  }
  for (const { id, seats } of rows.lists) {
    const takes = [...known.values()].filter(({ call }) => call?.args.id === id)
    expect(seats, `once: ${device.name} shows a seat taken twice`).toBeGreaterThanOrEqual(
      SEATS - takes.length,
    )
  }
  if (device.hidesOrphans) dropOrphans(expected)
  expect(summary(rows), `steady: what ${device.name} shows`).toEqual(summary(expected))

  function isHeld({ table }, { txid, silent, found }) {
    // After a reload, a table shows nothing until it has caught up.
    if (positions[table] === undefined) return true
    if (txid === null || silent?.includes(table)) return positions[table] >= found[table]
    return txid <= streams[table].txidAt(positions[table])
  }

  for (const { id, call, ...own } of made) {
    const writes = call ? [{ table: 'lists' }] : own.writes
    if (idsOf(pending).includes(id)) continue
    const outcome = outcomes.get(id)
    expect(outcome, `durable: ${device.name} lost a write`).toBeDefined()
    if (outcome.status === 'rejected') {
      expect(idsOf(rejected), `surgical: ${device.name} hides a rejection`).toContain(id)
      continue
    }
    const held = writes.map((write) => isHeld(write, outcome))
    expect(held, `steady: ${device.name} let go of a write before it synced`).toContain(true)
    expect(held, `atomic: ${device.name} shows half of a transaction`).not.toContain(false)
  }
}

export async function checkConverged({ account, seats }) {
  const stored = {}
  for (const { name } of TABLES) stored[name] = await account.stored(name)
  const storedIds = idsOf(Object.values(stored).flat())

  /** Nothing in it is refused, and every row that it needs is there in the end. */
  function isSound({ writes, call }) {
    if (call) return false
    if (writes.some(({ value }) => /forbidden|#reject|again/.test(value.title))) return false
    const inserts = writes.filter(({ operation }) => operation === 'insert')
    const available = [...storedIds, ...inserts.map(({ value }) => value.id)]
    return writes
      .filter(({ operation }) => operation !== 'delete')
      .flatMap(({ value }) => [value.id, value.list_id ?? value.id])
      .every((id) => available.includes(id))
  }

  for (const { device, client, made } of seats) {
    expect(client.view().pending, `settles: ${device.name}`).toEqual([])
    expect(summary(client.view().rows), `converges: ${device.name}`).toEqual(summary(stored))

    const refused = made.filter(({ id }) => account.outcomes.get(id).status === 'rejected')
    expect(refused.filter(isSound), `ordered: ${device.name}'s write came before its row`).toEqual(
      [],
    )
  }
}
