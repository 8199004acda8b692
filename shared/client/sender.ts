import type { Transaction } from '@write-patterns/model/transaction'
import type { Trouble } from '@write-patterns/model/trouble'
import type { Result } from '@write-patterns/model/wire'
import { nextBatch, sendBatch } from './api.ts'
import type { Connection } from './connection.ts'
import { createPace, type Pace } from './pace.ts'
import { createSender } from './retry.ts'

/** One user's transactions, in order. The patterns differ in where they keep it. */
export interface Line {
  unanswered(): Transaction[] | Promise<Transaction[]>
  /** These are on their way, and no others. */
  markSending(batch: Transaction[]): unknown
  record(results: Result[]): unknown
}

export interface SenderOptions {
  /** The most transactions in one request. */
  most?: number
  send?(batch: Transaction[], signal: AbortSignal, to: Connection): Promise<Result[]>
  /** Waits before each try: for other tabs that share the line, or for a frame to be drawn. */
  turn?(attempt: () => Promise<boolean>): Promise<boolean>
  onTrouble?(trouble?: Trouble): void
}

/** Sends a line, one request at a time, until the connection closes. Call the result to wake it. */
export function startSender(
  connection: Connection,
  line: Line,
  { most, send = sendBatch, turn = (attempt) => attempt(), onTrouble }: SenderOptions = {},
): () => void {
  const pace = createPace(connection, onTrouble, most)
  return createSender((signal) => {
    const request = (batch: Transaction[]): Promise<Result[]> => send(batch, signal, connection)
    return turn(() => sendNext(line, (batch) => pace.send(batch, request), pace.choose))
  }, connection.closed)
}

/** One try at the front of the line. Returns whether there was anything to send. */
export async function sendNext(
  line: Line,
  send: (batch: Transaction[]) => Promise<Result[]>,
  choose: Pace['choose'] = nextBatch,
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
