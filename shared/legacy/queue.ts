import { type Client, defaultClient } from '@write-patterns/client/client'
import { isOutage, Unsettled } from '@write-patterns/client/http/request'
import { type MemoryOutbox, memoryOutboxes } from '@write-patterns/client/memory/outbox'
import { sendBatch } from '@write-patterns/client/send/api'
import { sendOne } from '@write-patterns/client/send/rest'
import type { SenderOptions } from '@write-patterns/client/send/sender'
import { newTransaction } from '@write-patterns/client/writes/transaction'
import type { Answer, Progress, Row, Write } from '@write-patterns/model'
import type { Shape } from './shape.ts'
import { toTableWrite } from './writes.ts'

export type Deliver<T extends Row> = (
  write: Write<T>,
  report: (progress: Progress) => void,
) => Promise<Answer>

export interface QueueOptions {
  /** Sends to `/changes`, where a backlog shares one request. Without it, only REST is used. */
  batch?: boolean
  /** @deprecated It has no effect. */
  paintFirst?: boolean
}

const byRest: SenderOptions['send'] = async (batch, signal) => {
  const [first] = batch
  const [write] = first?.writes ?? []
  if (!first || !write) return []
  try {
    return [
      {
        id: first.id,
        ...(await sendOne(write.table, { ...write, id: first.id, params: first.params }, signal)),
      },
    ]
  } catch (error) {
    // A CDN may have replaced a 404. If the API has `/changes`, its answer needs no status.
    if (!(error instanceof Unsettled) || isOutage(error.status)) throw error
    return sendBatch(batch, signal, defaultClient).catch(() => Promise.reject(error))
  }
}

const batchQueueOf: (client: Client) => MemoryOutbox = memoryOutboxes()
const restQueueOf: (client: Client) => MemoryOutbox = memoryOutboxes({ most: 1, send: byRest })

/** One table's view of the default client's outbox, for writes that `newWrite` has made. */
export function createQueue<T extends Row>(
  { table }: Shape<T>,
  { batch }: QueueOptions = {},
): Deliver<T> {
  return (write, report) => {
    defaultClient.follow(table)
    const { deliver } = (batch ? batchQueueOf : restQueueOf)(defaultClient)
    return deliver(newTransaction([toTableWrite(table, write)], defaultClient, write.id), report)
  }
}
