import type { Answered, Transaction } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import {
  type Answer,
  isRejected,
  isUnanswered,
  needsAnswer,
  type Progress,
  takes,
} from '@write-patterns/model/write'
import { type Client, perClient } from '../client.ts'
import { type Outbox, type SenderOptions, startSender } from '../send/sender.ts'
import { lazy } from '../state/lazy.ts'
import { createStore, type Store } from '../state/store.ts'
import { chase } from '../writes/chase.ts'
import type { Runnable } from '../writes/make.ts'
import { predict, prepare } from '../writes/predict.ts'
import { hasStartedOver, pendingOf } from '../writes/settling.ts'
import { createUsers, type OnProgress, type Waiting } from './users.ts'

export interface MemoryOutbox extends Pick<Outbox, 'record'> {
  /** The same for each of a user's clients, until their writes are discarded. */
  owner: string
  /** The transaction for `what`, with its prediction if it is a named write. */
  prepare(what: Runnable): Transaction
  /** Sends it after those before it. Resolves when it is synced or rejected, and never fails. */
  deliver(transaction: Transaction, report: OnProgress): Promise<Answer>
  trouble: Store<Trouble | undefined>
}

/** An outbox in memory for each user. It outlives their client, and waits for them to come back. */
export function memoryOutboxes(options?: SenderOptions): (client: Client) => MemoryOutbox {
  const userOf = createUsers()

  return perClient((client) => {
    const { owner, waiting, listeners } = userOf(client)
    const [trouble, onTrouble] = createStore<Trouble | undefined>(undefined)
    let lastShapes = client.shapes.current()
    let isTold = true

    function change(entry: Waiting, progress: Progress & Partial<Transaction>): void {
      entry.transaction = { ...entry.transaction, ...progress }
      entry.report(entry.transaction)
    }
    function tellAll(): void {
      isTold = true
      for (const listener of listeners) listener()
    }

    const all = (): Transaction[] => [...waiting].map(({ transaction }) => transaction)
    const outbox = {
      unanswered: (): Transaction[] => all().filter(needsAnswer),
      markSending(batch: Transaction[]): void {
        const ids = new Set(batch.map(({ id }) => id))
        for (const entry of waiting) {
          const status = ids.has(entry.transaction.id) ? 'sending' : 'queued'
          if (isUnanswered(entry.transaction) && entry.transaction.status !== status)
            change(entry, { status, isUntried: false })
        }
      },
      record(answers: Answered[]): void {
        const byId = new Map(answers.map((answer) => [answer.id, answer]))
        for (const entry of waiting) {
          const answer = byId.get(entry.transaction.id)
          if (answer && takes(entry.transaction, answer)) change(entry, answer)
        }
        tellAll()
      },
    }
    const wake = startSender(client, outbox, { ...options, onTrouble })
    const watchShapes = lazy(() => client.shapes.subscribe(retire))

    /** Accepted is not yet synced. Each client judges its own, and those that a closed one left. */
    function retire(): void {
      const shapes = client.shapes.current()
      const own = [...waiting].filter(
        (entry) => entry.client === client || entry.client.closed.aborted,
      )
      const outbox = own.map(({ transaction }) => transaction)
      const pending = predict(client, pendingOf(outbox, shapes))
      const byId = new Map(pending.map((each) => [each.id, each]))
      const mustResend = hasStartedOver(lastShapes, shapes)
      lastShapes = shapes

      for (const entry of own) {
        const { transaction } = entry
        const now = byId.get(transaction.id)
        if (!now) {
          // One that has been typed over ends like one that changed nothing.
          entry.finish(
            isUnanswered(transaction)
              ? { status: 'accepted', txid: null }
              : (transaction as Answer),
          )
          if (isUnanswered(transaction) || !needsAnswer(transaction)) waiting.delete(entry)
        } else if (mustResend && now.status === 'accepted' && !now.call)
          change(entry, { status: 'queued' })
        else if (now !== transaction) change(entry, now)
      }
      chase(client, outbox, pending)
      if (mustResend) wake()
    }

    function onChange(): void {
      watchShapes()
      retire()
      if (outbox.unanswered().length > 0) wake()
    }
    listeners.add(onChange)
    client.closed.addEventListener('abort', () => listeners.delete(onChange))
    if (waiting.size > 0) queueMicrotask(onChange)

    function deliver(transaction: Transaction, report: OnProgress): Promise<Answer> {
      return new Promise((finish) => {
        waiting.add({ transaction, client, report, finish })
        // Not within the caller's transition, where React would hold the report back.
        if (isRejected(transaction)) queueMicrotask(() => report(transaction))
        // Once for all that are made together.
        if (isTold) queueMicrotask(tellAll)
        isTold = false
      })
    }
    return {
      owner,
      deliver,
      trouble,
      record: outbox.record,
      prepare: (what) => prepare(client, what, all()),
    }
  })
}
