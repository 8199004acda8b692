import { type Answered, isRejected, type Transaction, type Trouble } from '@write-patterns/model'
import { createAlarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import { isOutage, Unsettled } from '../http/request.ts'
import { keepTrying } from '../http/retry.ts'
import { cached } from '../state/lazy.ts'
import { nextBatch, type Send, sendBatch } from './api.ts'
import { ANY_SIZE, afterFailure, afterSuccess } from './batch-size.ts'
import { keepAsking } from './withdraw.ts'

/** One user's transactions, in order. The patterns differ in where they keep it. */
export interface Outbox {
  /** Those for which `needsAnswer` holds. */
  unanswered(): Transaction[] | Promise<Transaction[]>
  /** These are on their way, and no others. Store that they are no longer untried. */
  markSending(batch: Transaction[]): unknown
  record(results: Answered[]): unknown
}

export interface SenderOptions {
  /** The most transactions in one request. */
  most?: number
  send?: Send
  /** Waits before each try: for other tabs that share the outbox, or for a frame to be drawn. */
  turn?(attempt: () => Promise<boolean>): Promise<boolean>
  onTrouble?(trouble?: Trouble): void
}

/** How long someone must stop typing before their text is sent. */
const PAUSE_MS: number = 500

/** Sends an outbox, one request at a time, until the connection closes. Call the result to wake it. */
export function startSender(
  to: Connection,
  outbox: Outbox,
  options: SenderOptions = {},
): () => void {
  const { most, send = sendBatch, turn = (attempt) => attempt(), onTrouble } = options
  const alarm = createAlarm(to, (now) => onTrouble?.(now && { ...now, transactionId: front }))
  const asking = new Map<string, Promise<unknown>>()
  let size = ANY_SIZE
  let front: string | undefined
  /** The last key's write, and the last to have been left alone for a pause. */
  let [typed, rested] = ['', '']
  let [isRunning, hasWork] = [false, false]
  globalThis.addEventListener?.('online', () => Object.assign(size, ANY_SIZE), {
    signal: to.closed,
  })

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
    if (unanswered[0]?.id !== front) alarm.succeeded()
    front = unanswered[0]?.id
    if (front) alarm.started()
    else size = ANY_SIZE
    return nextBatch(unanswered.slice(0, most ?? size.most))
  }

  async function request(batch: Transaction[], signal: AbortSignal): Promise<Answered[]> {
    try {
      const { count } = to.startOvers
      const results = await send(batch, signal, to)
      // These answers may be from a database that has since been replaced.
      if (to.startOvers.count !== count && !batch[0]?.call) return request(batch, signal)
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

  const tryNext = (signal: AbortSignal): Promise<boolean> =>
    turn(() => sendNext(outbox, (batch) => request(batch, signal), choose))

  async function wake(): Promise<void> {
    hasWork = true
    if (isRunning) return
    isRunning = true
    while (hasWork) {
      hasWork = false
      if (await keepTrying(tryNext, to.closed)) hasWork = true
    }
    isRunning = false
  }
  return wake
}

/** One try at the front of the outbox. Returns whether there was anything to send. */
export async function sendNext(
  outbox: Outbox,
  send: (batch: Transaction[]) => Promise<Answered[]>,
  choose = nextBatch,
): Promise<boolean> {
  let batch = choose(await outbox.unanswered())
  if (batch.length === 0) return false
  if (batch.some(({ isUntried }) => isUntried)) {
    // Until this is stored, another tab can still type over the last one.
    await outbox.markSending(batch)
    const left = new Set((await outbox.unanswered()).map(({ id }) => id))
    batch = batch.filter(({ id }) => left.has(id))
    if (batch.length === 0) return true
  }
  try {
    const [results] = await Promise.all([send(batch), outbox.markSending(batch)])
    await outbox.record(results)
    return true
  } catch (error) {
    // With no answer they stay at the front, and go again under the same ids.
    await outbox.markSending([])
    throw error
  }
}
