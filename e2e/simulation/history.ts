import { isUnanswered } from '@write-patterns/client'
import { toBatch } from '@write-patterns/client/read/batch'
import { sendNext } from '@write-patterns/client/send/outbox'
import fc from 'fast-check'
import { EDITS, writesOf } from './edits.ts'
import { checkClient, checkConverged, checkServer } from './invariants.ts'
import { items, lists, TABLES, USERS } from './tables.ts'

const read = ({ key, value }) => [key, value]

const WEIGHTS = {
  ...Object.fromEntries(Object.entries(EDITS).map(([edit, [weight]]) => [edit, weight])),
  send: 4,
  arrive: 4,
  reply: 13,
  lose: 3,
  repeat: 3,
  'stream lists': 9,
  'stream items': 9,
  'reset lists': 2,
  'reset items': 2,
  reload: 2,
  'change user': 2,
  'hear other tab': 5,
}

export const historyArbitrary = fc.array(
  fc.record({
    client: fc.nat(2),
    action: fc.constantFrom(
      ...Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action)),
    ),
    pick: fc.nat(7),
  }),
  { minLength: 1, maxLength: 80, size: 'max' },
)

/** Of all histories so far. `overtakings` are second requests that arrived before the first. */
export const counts = { overtakings: 0 }

/** Plays one history, checking after every step, then heals the network and checks the end. */
export async function play(history, server, devices) {
  // A seat is one user on one device. It outlasts reloads, and the other user's turns.
  const users = USERS.map((name) => {
    const user = { name, account: server.openAccount(), seats: [] }
    user.seats = devices.map((device) => ({
      device,
      user,
      made: [],
      everShown: new Set(),
      positions: {},
    }))
    return user
  })
  const seated = []
  const everSent = []

  async function sit(index, user) {
    const seat = user.seats[index]
    seated[index] = seat
    // The requests' sender is gone, but they can still arrive, as repeats.
    seat.requests = []
    seat.flying = new Set()
    seat.client = await seat.device.open(user.name)
    if (!seat.device.keepsRows) seat.positions = {}
    await seat.client.idle?.()
  }

  async function write(seat, edit, pick) {
    const writes = writesOf(edit, seat.client.view().rows, seat.everShown, pick)
    if (writes.length === 0) return
    seat.made.push(await seat.client.submit(writes))
  }

  /** Starts a try, and leaves its request on the network, where another may be. */
  async function send(seat) {
    if (seat.requests.length === 2) return
    await new Promise((started, failed) => {
      const lost = new Error('lost')
      const hold = (transactions) =>
        new Promise((answer, fail) => {
          seat.requests.push({
            transactions,
            answer,
            lose: () => fail(lost),
            finished: () => finished,
          })
          everSent.push([seat.user.account, transactions])
          started(undefined)
        })
      const finished = sendNext(seat.client.outbox, hold, seat.flying).catch((error) => {
        if (error !== lost) throw error
        return seat.client.outbox.markSending([])
      })
      finished.then(started, failed)
    })
  }

  /** Either of two requests can come first. */
  const oneOf = ({ requests }, pick) => requests[pick % requests.length]

  async function arrive(seat, pick) {
    if (seat.requests.length === 0) await send(seat)
    const request = oneOf(seat, pick)
    if (!request || request.results) return
    if (request === seat.requests[1] && !seat.requests[0].results) counts.overtakings++
    request.results = await seat.user.account.apply(request.transactions)
  }

  async function end(seat, pick, how) {
    const request = oneOf(seat, pick)
    seat.requests = seat.requests.filter((each) => each !== request)
    if (request) how(request)
    await request?.finished()
  }

  async function reply(seat, pick) {
    await arrive(seat, pick)
    await end(seat, pick, ({ answer, results }) => answer(results))
  }

  /** Like Electric, gives a snapshot that may be old, and the log since. */
  async function startOver({ user, positions, client }, table, transactionsInSnapshot) {
    const shape = user.account.streams[table.name]
    const at = shape.advance(0, transactionsInSnapshot)
    positions[table.name] = shape.end()
    const messages = [...shape.snapshotMessages(at), ...shape.changeMessages(at, shape.end())]
    await client.receive(table, toBatch(messages, read))
  }

  async function stream(seat, table, count) {
    const shape = seat.user.account.streams[table.name]
    const from = seat.positions[table.name]
    if (from === undefined) return startOver(seat, table, count)
    const to = shape.advance(from, count)
    seat.positions[table.name] = to
    const asked = to === shape.end() ? seat.client.reads.begin(table.name) : []
    await seat.client.receive(table, toBatch(shape.changeMessages(from, to), read))
    for (const done of asked) done()
  }

  async function step(index, action, pick = 0) {
    const seat = seated[index]
    const table = action.endsWith('lists') ? lists : items
    const otherUser = users.find((user) => user !== seat.user)

    if (action in EDITS) await write(seat, action, pick)
    // A real sender is woken by each write, and often finds a request on its way.
    if (action in EDITS && pick % 2 === 1) await send(seat)
    if (action === 'send') await send(seat)
    if (action === 'arrive') await arrive(seat, pick)
    if (action === 'reply') await reply(seat, pick)
    if (action === 'lose') await end(seat, pick, ({ lose }) => lose())
    if (action === 'repeat' && everSent.length > 0) {
      const [account, transactions] = everSent[pick % everSent.length]
      await account.apply(transactions)
    }
    // A tab hears that another has tried a named write sooner than the network can bring its echo.
    const mayPredict = seat.client.view().pending.some(({ isUntried }) => isUntried)
    if (mayPredict && /^(stream|reset)/.test(action)) seat.client.hearOthers?.()
    if (action.startsWith('stream')) await stream(seat, table, 1 + (pick % 3))
    if (action.startsWith('reset')) await startOver(seat, table, Number.POSITIVE_INFINITY)
    if (action === 'hear other tab') seat.client.hearOthers?.()
    if (action === 'reload') await sit(index, seat.user)
    if (action === 'change user') await sit(index, otherUser)
    await seated[index].client.idle?.()

    for (const { id } of seat.client.view().rows.items) seat.everShown.add(id)
    for (const user of users) checkServer(user)
    for (const each of seated) checkClient(each)
  }

  /** Brings a user back to every device, on a network that works. */
  async function heal(user) {
    for (const index of devices.keys())
      if (seated[index].user !== user) await step(index, 'change user')
    // Each named write takes a request of its own.
    do {
      for (const action of ['hear other tab', 'reply', 'hear other tab']) {
        for (const index of devices.keys()) await step(index, action)
      }
    } while (seated.some(({ client }) => client.view().pending.some(isUnanswered)))
    for (const [index, { positions }] of seated.entries()) {
      for (const { name } of TABLES) {
        const last = user.account.streams[name].end()
        while (positions[name] !== last) await step(index, `stream ${name}`, 2)
        await step(index, `stream ${name}`)
      }
    }
    await checkConverged(user)
  }

  for (const index of devices.keys()) await sit(index, users[0])
  for (const { client, action, pick } of history) await step(client, action, pick)

  // The first user last, so that their writes are held through all of the other's.
  for (const user of users.toReversed()) {
    if (user.seats.some(({ made }) => made.length > 0)) await heal(user)
  }
}
