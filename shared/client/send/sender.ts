import { type Answered, isRejected, type Transaction, type Trouble } from '@write-patterns/model'
import { createAlarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import { isOutage, Unsettled } from '../http/request.ts'
import { keepTrying } from '../http/retry.ts'
import { cached } from '../state/lazy.ts'
import { nextBatch, type Send, sendBatch } from './api.ts'
import { ANY_SIZE, afterFailure, afterSuccess } from './batch-size.ts'
import { type Outbox, sendNext } from './outbox.ts'
import { keepAsking } from './withdraw.ts'

export interface SenderOptions {
  /** The most transactions in one request. */
  most?: number
  send?: Send
  /** Waits before each try: for other tabs that share the outbox, or for a frame to be drawn. */
  turn?(attempt: () => Promise<void>): Promise<void>
  onTrouble?(trouble?: Trouble): void
}

/** How long someone must stop typing before their text is sent. */
const PAUSE_MS: number = 500
/** Requests on their way at once. Over HTTP/1.1, the shapes leave two connections free. */
const LANES: number = 2

/** Sends an outbox, in order, until the connection closes. Call the result to wake it. */
export function startSender(to: Connection, outbox: Outbox, how: SenderOptions = {}): () => void {
  const { most, send = sendBatch, turn = (attempt) => attempt(), onTrouble } = how
  const alarm = createAlarm(to, (now) => onTrouble?.(now && { ...now, transactionId: front }))
  const asking = new Map<string, Promise<unknown>>()
  let size = ANY_SIZE
  let front: string | undefined
  /** The last key's write, and the last to have been left alone for a pause. */
  let [typed, rested] = ['', '']
  let [isRunning, hasWork] = [false, false]
  let openLane: (() => unknown) | undefined
  const forgetSize = (): unknown => (size = ANY_SIZE)
  globalThis.addEventListener?.('online', forgetSize, { signal: to.closed })

  function rest(id: string): void {
    rested = id
    void wake()
  }

  function choose(all: Transaction[]): Transaction[] {
    for (const each of all.filter(isRejected))
      cached(asking, each.id, () => keepAsking(to, outbox.record, each))
    const unanswered = all.filter((each) => !isRejected(each))
    const last = unanswered.at(-1)
    if (last?.field && last.isUntried) {
      if (last.id !== typed) setTimeout(rest, PAUSE_MS, last.id)
      typed = last.id
      // It goes alone. Behind one that is failing, each try would fix another copy of the text.
      if (typed !== rested || unanswered.length > 1) unanswered.pop()
    }
    // Another tab has delivered what was stuck, or the person has withdrawn it.
    if (!front || unanswered[0]?.id !== front) alarm.succeeded()
    front = unanswered[0]?.id
    if (front) alarm.started()
    else forgetSize()
    return nextBatch(unanswered.slice(0, most ?? size.most))
  }

  async function request(batch: Transaction[], signal: AbortSignal): Promise<Answered[]> {
    try {
      const { count } = to.startOvers
      const results = await send(batch, signal, to)
      // These answers may be from a database that has since been replaced, so they are asked for again.
      if (to.startOvers.count !== count && !batch[0]?.call) return []
      size = afterSuccess(size)
      alarm.succeeded()
      return results
    } catch (error) {
      size = afterFailure(size, batch.length, error)
      const isAboutThisBatch = error instanceof Unsettled && !isOutage(error.status)
      if (isAboutThisBatch && batch.length > 1) return request(batch.slice(0, size.most), signal)
      alarm.failed(error)
      throw error
    }
  }

  /** A wake meanwhile opens another lane, unless one has failed. It ends when every lane has. */
  async function tryOnce(signal: AbortSignal): Promise<void> {
    const flying = new Set<Transaction[]>()
    const errors: Partial<Unsettled>[] = []
    let open = 0
    await new Promise((done) => {
      openLane = async () => {
        if (open === LANES || errors.length > 0) return
        open++
        hasWork = false
        const sending = sendNext(outbox, (batch) => request(batch, signal), flying, choose)
        if (await sending.catch((error) => errors.push(error))) hasWork = true
        if (--open > 0) return hasWork && openLane?.()
        openLane = undefined
        done(undefined)
      }
      openLane()
    })
    if (errors.length === 0) return
    // With no answer they stay at the front, and go again under the same ids.
    await outbox.markSending([])
    throw errors.find((error) => error?.retryAfterMs) ?? errors[0]
  }

  async function wake(): Promise<unknown> {
    hasWork = true
    if (isRunning) return openLane?.()
    isRunning = true
    while (hasWork && !to.closed.aborted)
      await keepTrying((signal) => turn(() => tryOnce(signal)), to.closed)
    isRunning = false
  }
  return wake
}
