import type { Answer, Answered, Transaction, Trouble } from '@write-patterns/model'
import { isRejected, isUnanswered, needsAnswer, takes } from '@write-patterns/model'
import { v4 as uuid } from 'uuid'
import { type Client, perClient } from '../client.ts'
import type { Outbox } from '../send/outbox.ts'
import { type SenderOptions, startSender } from '../send/sender.ts'
import { cached, lazy } from '../state/lazy.ts'
import { createStore, type Store } from '../state/store.ts'
import { sleep } from '../state/waiting.ts'
import { chase } from '../writes/chase.ts'
import type { Runnable } from '../writes/make.ts'
import { predict, prepare } from '../writes/predict.ts'
import { pendingOf, sendAgain } from '../writes/settling.ts'
import { everyOutbox, type User, type Waiting } from './users.ts'

export interface MemoryOutbox extends Pick<Outbox, 'record'> {
  /** The same for each of a user's clients, until their writes are discarded. */
  owner: string
  /** The transaction for `what`, with its prediction if it is a named write. */
  prepare(what: Runnable): Transaction
  /** Sends it after those before it. Resolves when it is synced or rejected, and never fails. */
  deliver(transaction: Transaction, report: Waiting['report']): Promise<Answer>
  trouble: Store<Trouble | undefined>
}

/** An outbox in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryOutboxes(options?: SenderOptions): (client: Client) => MemoryOutbox {
  const users = new Map<string, User>()
  everyOutbox.push(users)
  const newUser = (): User => ({ owner: uuid(), waiting: new Set(), events: new EventTarget() })
  return perClient((client) => open(cached(users, client.name, newUser), client, options))
}

function open(user: User, client: Client, options?: SenderOptions): MemoryOutbox {
  const { owner, waiting, events } = user
  const [trouble, onTrouble] = createStore<Trouble | undefined>(undefined)
  const all = (): Transaction[] => [...waiting].map(({ transaction }) => transaction)
  const unanswered = (): Transaction[] => all().filter(needsAnswer)
  const wake = startSender(client, { unanswered, markSending, record }, { ...options, onTrouble })
  const watchShapes = lazy(() => client.shapes.subscribe(retire))
  let startOvers = client.startOvers.count
  let isAnnounced = true

  function announce(): void {
    isAnnounced = true
    events.dispatchEvent(new Event('change'))
  }

  function deliver(transaction: Transaction, report: Waiting['report']): Promise<Answer> {
    // Not within the caller's transition, where React would hold the report back.
    if (isRejected(transaction)) queueMicrotask(() => report(transaction))
    // Once for all that are made together.
    if (isAnnounced) queueMicrotask(announce)
    isAnnounced = false
    return new Promise((finish) => waiting.add({ transaction, client, report, finish }))
  }

  function markSending(batch: Transaction[]): void {
    const ids = new Set(batch.map(({ id }) => id))
    for (const entry of waiting) {
      const status = ids.has(entry.transaction.id) ? 'sending' : 'queued'
      if (isUnanswered(entry.transaction) && entry.transaction.status !== status)
        change(entry, { ...entry.transaction, status, isUntried: false })
    }
  }

  function record(answers: Answered[]): void {
    const byId = new Map(answers.map((answer) => [answer.id, answer]))
    for (const entry of waiting) {
      const answer = byId.get(entry.transaction.id)
      if (answer && takes(entry.transaction, answer))
        change(entry, { ...entry.transaction, ...answer })
    }
    announce()
  }

  /** Accepted is not yet synced. Each client judges its own, and those that a closed one left. */
  function retire(): void {
    const own = [...waiting].filter((each) => each.client === client || each.client.closed.aborted)
    const before = own.map(({ transaction }) => transaction)
    const pending = predict(client, pendingOf(before, client.shapes.current()))
    const after = startOvers < client.startOvers.count ? pending.map(sendAgain) : pending
    const byId = new Map(after.map((each) => [each.id, each]))
    startOvers = client.startOvers.count

    for (const entry of own) {
      const [last, now] = [entry.transaction, byId.get(entry.transaction.id)]
      if (now && now !== last) change(entry, now)
      if (now) continue
      // One that has been typed over ends like one that changed nothing.
      entry.finish(isUnanswered(last) ? { status: 'accepted', txid: null } : (last as Answer))
      if (isUnanswered(last) || !needsAnswer(last)) waiting.delete(entry)
    }
    chase(client, before, pending)
    if (unanswered().length > 0) wake()
  }

  for (const listener of [watchShapes, retire])
    events.addEventListener('change', listener, { signal: client.closed })
  if (waiting.size > 0) queueMicrotask(announce)
  return { owner, deliver, trouble, record, prepare: (what) => prepare(client, what, all()) }
}

function change(entry: Waiting, transaction: Transaction): void {
  entry.transaction = transaction
  entry.report(transaction)
}

/** For writes that show at once: starting their request would hold up the frame that shows them. */
export async function afterPaint<T>(attempt: () => Promise<T>): Promise<T> {
  // A hidden tab has no frame to wait for, and slow timers.
  if (globalThis.document?.hidden === false) await sleep(0)
  return attempt()
}
