import type { Transaction } from '@write-patterns/model/transaction'
import type { Result } from '@write-patterns/model/wire'
import { nextBatch, sendBatch } from './api.ts'
import type { Connection } from './connection.ts'
import { createSender } from './retry.ts'

/** One user's transactions, in order. The patterns differ in where they keep it. */
export interface Line {
  unanswered(): Transaction[] | Promise<Transaction[]>
  /** These are on their way, and no others. */
  markSending(batch: Transaction[]): unknown
  record(results: Result[]): unknown
}

export interface SenderOptions {
  /** Chooses from the front of the line. Default: as many as one request holds. */
  choose?(unanswered: Transaction[]): Transaction[]
  send?(batch: Transaction[], signal: AbortSignal, to: Connection): Promise<Result[]>
  /** Waits until it is this sender's turn, where several share a line. */
  turn?(attempt: () => Promise<boolean>): Promise<boolean>
}

/** Sends a line, one request at a time, until the connection closes. Call the result to wake it. */
export function startSender(
  connection: Connection,
  line: Line,
  { choose, send = sendBatch, turn = (attempt) => attempt() }: SenderOptions = {},
): () => void {
  return createSender(
    (signal) => turn(() => sendNext(line, (batch) => send(batch, signal, connection), choose)),
    connection.closed,
  )
}

/** One try at the front of the line. Returns whether there was anything to send. */
export async function sendNext(
  line: Line,
  send: (batch: Transaction[]) => Promise<Result[]>,
  choose: SenderOptions['choose'] = nextBatch,
): Promise<boolean> {
  const batch = choose(await line.unanswered())
  if (batch.length === 0) return false
  try {
    const [results] = await Promise.all([send(batch), line.markSending(batch)])
    await line.record(results)
    return true
  } catch (error) {
    // With no answer they stay at the front, and go again under the same ids.
    await line.markSending([])
    throw error
  }
}
