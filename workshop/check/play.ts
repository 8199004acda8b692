import type { Change } from '@write-patterns/client'
import type { Todo } from '@write-patterns/todos'
import type { Step } from './history.ts'
import {
  isRejected,
  judgeArrival,
  judgeMoment,
  Mistake,
  whatIsOwed,
  whyUnanswered,
} from './judge.ts'
import type { Program } from './program.ts'
import { type Cause, type Made, NetworkError, type Try, World } from './world.ts'

const TITLES: string[] = ['Buy milk', 'Walk the dog', 'Pay rent', 'Call home']
const OUTAGE: { tries: number; ms: number } = { tries: 120, ms: 3_600_000 }
/** Counted in timers, not in time, so that any backoff is waited for and any `setInterval` ends. */
const TIMERS: { idle: number; patience: number } = { idle: 20, patience: 2000 }

/** Plays one history against an answer. Its methods throw a `Mistake` at the first one. */
export class Play {
  readonly world = new World()
  readonly #program: Program
  readonly #level: number
  /** As the person believes them to be. */
  #todos: Todo[] = []

  constructor(program: Program, level: number) {
    this.#program = program
    this.#level = level
  }

  run(history: Step[]): void {
    this.#load('The page opens.')
    for (const step of history) this.#step(step)
    this.#finish()
  }

  #step({ kind, pick }: Step): void {
    const { world } = this
    const todos = this.#todos.filter((todo) => this.#canEdit(todo))
    const todo = todos[pick % todos.length]
    const request = world.open[pick % world.open.length]

    if (kind === 'add') this.#add('')
    if (kind === 'add refused') this.#add(' #reject')
    if (kind === 'sync') this.#sync(world.syncedUpTo + 1)
    if (kind === 'wait') this.#wait(() => false, TIMERS.idle)
    if (kind === 'reload') this.#load('You reload the page.')
    if (request && kind === 'answer') this.#answer(request)
    if (request && kind === 'lose request') this.#loseRequest(request)
    if (request && kind === 'lose reply') this.#loseReply(request)
    if (request && kind === 'outage') this.#outage()
    if (todo && (kind === 'tick' || kind === 'rename' || kind === 'delete')) this.#edit(kind, todo)
    if (todo && kind === 'other deletes' && world.server.rows.delete(todo.id))
      world.story.event(`Someone else deletes "${todo.title}".`)
  }

  /** The network heals. Writes are answered before the stream moves, since they must not need it. */
  #finish(): void {
    const { world } = this
    const unanswered = (): Made | undefined =>
      world.made.find((made) => !made.isHeard || (world.shown.has(made) && !made.tries.length))
    const owed = (): string | undefined =>
      world.made.map((made) => whatIsOwed(world, made, this.#level)).find(Boolean)
    const triesBefore = world.made.map(({ tries }) => tries.length)

    while (true) {
      this.#wait(() => world.open.length > 0 || !unanswered())
      // The newest first, which is the order most likely to do harm.
      const request = world.open.at(-1)
      if (request) {
        const { made } = request
        if (made.tries.length > (triesBefore[world.made.indexOf(made)] ?? 0) + 3)
          throw new Mistake(
            `${made.name} is sent again and again, though it was answered. An answer is final, even a rejection: return it.`,
          )
        this.#answer(request)
        continue
      }

      const stuck = unanswered()
      this.#sync(world.server.lastTxid)
      this.#wait(() => world.open.length > 0 || (!stuck && !owed()))
      if (world.open.length === 0) break
      if (stuck && !stuck.isHeard && this.#level >= 4)
        throw new Mistake(
          `${stuck.name} is not sent until the write before it has synced, so a stalled stream would stop all writing. Wait only for that write's answer.`,
        )
    }

    const stuck = unanswered()
    const mistake = stuck ? whyUnanswered(world, stuck) : owed()
    if (mistake) throw new Mistake(mistake)
  }

  #happen(text: string, cause: Cause, act: () => void): void {
    this.world.story.event(text)
    this.world.happen(cause, act)
    judgeMoment(this.world, this.#level)
  }

  #load(text: string): void {
    this.world.story.event(text)
    this.world.load(this.#program)
    judgeMoment(this.world, this.#level)
  }

  /** Until order is promised, the person waits for one write to a todo before making another. */
  #canEdit({ id }: Todo): boolean {
    const writes = this.world.made.filter(({ write }) => write.value.id === id)
    if (writes.some(isRejected)) return false
    return this.#level >= 4 || writes.every(({ isHeard }) => isHeard)
  }

  #add(suffix: string): void {
    const count = this.world.made.filter(({ write }) => write.operation === 'insert').length
    const title = (TITLES[count] ?? `Todo ${count + 1}`) + suffix
    const created_at = new Date(this.world.page.clock.now).toISOString()
    const todo = { id: `todo-${count + 1}`, title, completed: false, created_at }
    this.#todos.push(todo)
    this.#write('add', todo, { operation: 'insert', value: { ...todo } })
  }

  #edit(verb: 'tick' | 'rename' | 'delete', todo: Todo): void {
    const { id } = todo
    if (verb === 'delete') {
      this.#todos = this.#todos.filter((other) => other !== todo)
      this.#write(verb, todo, { operation: 'delete', value: { id } })
      return
    }
    const changes = verb === 'tick' ? { completed: !todo.completed } : { title: `${todo.title}!` }
    const action = verb === 'tick' && todo.completed ? 'untick' : verb
    this.#write(action, todo, { operation: 'update', value: { id, ...changes } })
    Object.assign(todo, changes)
  }

  #write(verb: string, { title }: Todo, change: Change<Todo>): void {
    const { world } = this
    const write = { ...change, id: `write-${world.made.length + 1}`, status: 'queued' } as const
    world.made.push({ write, name: `the ${verb} of "${title}"`, told: [], tries: [] })
    this.#happen(`You ${verb} "${title}".`, 'write', () => world.submit(structuredClone(write)))
  }

  #arrive(request: Try, text: string): void {
    const { world } = this
    world.story.event(text)
    judgeArrival(world, request, this.#level)
    request.made.outcome = world.server.receive(request.made.write, request.key)
  }

  #answer(request: Try): void {
    const { made } = request
    this.#arrive(request, `The server gets ${made.name}.`)
    const answer = { ...made.outcome }
    made.isHeard = true
    this.#close(request)
    const text = answer.error
      ? `It rejects it: "${answer.error}"`
      : `It answers with txid ${answer.txid}.`
    this.#happen(text, answer.error ? 'rejection' : 'answer', () => request.resolve(answer))
  }

  #loseRequest(request: Try): void {
    this.#fail(request, `The network loses ${request.made.name}.`)
  }

  #loseReply(request: Try): void {
    this.#arrive(request, `The server gets ${request.made.name}.`)
    this.#fail(request, 'The network loses the reply.')
  }

  #fail(request: Try, text: string): void {
    request.hasFailed = true
    this.#close(request)
    this.#happen(text, 'failure', () => request.reject(new NetworkError('Failed to fetch')))
  }

  #close(request: Try): void {
    this.world.open = this.world.open.filter((other) => other !== request)
  }

  #outage(): void {
    const { world } = this
    world.story.event('The network is down for a long while, and every try is lost.')
    world.story.isSkipping = true
    for (let tries = 0; tries < OUTAGE.tries && world.page.clock.now < OUTAGE.ms; tries++) {
      this.#wait(() => world.open.length > 0)
      const [request] = world.open
      if (!request) break
      this.#loseRequest(request)
    }
    world.story.isSkipping = false
    world.story.event('The network comes back.')
  }

  #sync(txid: number): void {
    const { world } = this
    if (txid <= world.syncedUpTo || txid > world.server.lastTxid) return
    world.syncedUpTo = txid
    this.#happen(`The list syncs up to txid ${txid}.`, 'sync', () => {
      for (const wait of world.waits) if (world.hasSynced(wait.txid)) wait.resolve()
    })
  }

  #wait(isOver: () => boolean, timers: number = TIMERS.patience): void {
    const { world } = this
    const { clock } = world.page
    for (let fired = 0; fired < timers && clock.countTimers() > 0 && !isOver(); fired++) {
      if (fired === 0) world.story.event('Time passes.')
      world.happen('timer', () => clock.next())
      judgeMoment(world, this.#level)
    }
  }
}
