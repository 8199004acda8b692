import { toBatch } from '@write-patterns/client/batch'
import { todoActions } from '@write-patterns/client/todos'
import fc from 'fast-check'
import { checkConverged, checkStep } from './invariants.ts'

const WEIGHTS = {
  add: 5,
  'add refused': 1,
  rename: 2,
  'rename refused': 1,
  tick: 3,
  delete: 3,
  send: 3,
  arrive: 3,
  reply: 7,
  lose: 2,
  repeat: 2,
  stream: 7,
  reset: 2,
  reload: 1,
  'hear other tab': 3,
}

export const historyArbitrary = fc.array(
  fc.record({
    client: fc.nat(2),
    action: fc.constantFrom(
      ...Object.entries(WEIGHTS).flatMap(([action, weight]) => Array(weight).fill(action)),
    ),
    pick: fc.nat(7),
  }),
  { minLength: 1, maxLength: 60, size: 'max' },
)

/** Plays one history, checking after every step, then heals the network and checks the end. */
export async function play(history, server, clients) {
  const actors = clients.map((client) => ({
    client,
    made: [],
    position: undefined,
    request: undefined,
  }))
  const everSent = []
  let titles = 0

  async function write(actor, act) {
    const writes = []
    act(todoActions((made) => writes.push(...made)))
    actor.made.push(...writes)
    await actor.client.submit(writes)
  }

  /** Starts a try, and leaves its request on the network. */
  async function send(actor) {
    if (actor.request) return
    await new Promise((started, failed) => {
      const lost = new Error('lost')
      const finished = actor.client
        .sendNext(
          (transactions) =>
            new Promise((answer, fail) => {
              actor.request = {
                transactions,
                answer,
                lose: () => fail(lost),
                finished: () => finished,
              }
              everSent.push(transactions)
              started(undefined)
            }),
        )
        .catch((error) => {
          if (error !== lost) throw error
        })
      finished.then(started, failed)
    })
  }

  async function arrive(actor) {
    await send(actor)
    if (actor.request) actor.request.results ??= await server.apply(actor.request.transactions)
  }

  async function end(actor, how) {
    const { request } = actor
    actor.request = undefined
    if (request) how(request)
    await request?.finished()
  }

  async function reply(actor) {
    await arrive(actor)
    await end(actor, ({ answer, results }) => answer(results))
  }

  /** Like Electric, gives a snapshot that may be old, and the log since. */
  async function startOver(actor, snapshotAt) {
    actor.position = server.log.length
    await actor.client.receive(
      toBatch([
        ...server.snapshotMessages(snapshotAt),
        ...server.changeMessages(snapshotAt, actor.position),
      ]),
    )
  }

  async function stream(actor, count) {
    if (actor.position === undefined) return startOver(actor, server.advance(0, count))
    const from = actor.position
    actor.position = server.advance(from, count)
    await actor.client.receive(toBatch(server.changeMessages(from, actor.position)))
  }

  async function step(actor, action, pick) {
    // By age, so that a seed picks the same rows on every run.
    const todos = actor.client.view().todos.toSorted((a, b) => (a.id < b.id ? -1 : 1))
    const todo = todos[pick % todos.length]
    const title = `${action.endsWith('refused') ? ['forbidden', '#reject'][pick % 2] : 'title'} ${titles++}`

    if (action.startsWith('add')) await write(actor, ({ add }) => add(title))
    if (action.startsWith('rename') && todo)
      await write(actor, ({ change }) => change(todo, { title }))
    if (action === 'tick' && todo)
      await write(actor, ({ change }) => change(todo, { completed: !todo.completed }))
    if (action === 'delete' && todo) await write(actor, ({ remove }) => remove([todo]))
    if (action === 'send') await send(actor)
    if (action === 'arrive') await arrive(actor)
    if (action === 'reply') await reply(actor)
    if (action === 'lose') await end(actor, ({ lose }) => lose())
    if (action === 'repeat' && everSent.length > 0)
      await server.apply(everSent[pick % everSent.length])
    if (action === 'stream') await stream(actor, 1 + (pick % 3))
    if (action === 'reset') await startOver(actor, server.log.length)
    if (action === 'hear other tab') actor.client.hearOthers()
    if (action === 'reload') {
      // The request's sender is gone, but the request can still arrive, as a repeat.
      actor.request = undefined
      await actor.client.reload()
      if (!actor.client.keepsRows) actor.position = undefined
    }
    await actor.client.idle?.()
    checkStep(server, actors)
  }

  for (const { client, action, pick } of history) await step(actors[client], action, pick)

  for (const action of ['hear other tab', 'reply', 'reply', 'hear other tab']) {
    for (const actor of actors) await step(actor, action, 0)
  }
  for (const actor of actors) {
    while (actor.position !== server.log.length) await step(actor, 'stream', 2)
  }
  await checkConverged(server, actors)
}
