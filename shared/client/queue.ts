import type { Row, Write } from '@write-patterns/model/write'
import { sendBatch, sendOne } from './api.ts'
import { type Client, defaultClient } from './client.ts'
import { type Deliver as DeliverAny, memoryQueues, type Queue } from './memory-queue.ts'
import { Unsettled } from './retry.ts'
import type { SenderOptions } from './sender.ts'
import type { Shape } from './shape.ts'
import { toTableWrite } from './table.ts'
import { newTransaction } from './transaction.ts'

export type Deliver<T extends Row> = DeliverAny<Write<T>>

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
    return [{ id: first.id, ...(await sendOne(write.table, { ...write, id: first.id }, signal)) }]
  } catch (error) {
    // A CDN may have replaced a 404. If the API has `/changes`, its answer needs no status.
    if (!(error instanceof Unsettled) || error.isOutage) throw error
    return sendBatch(batch, signal).catch(() => Promise.reject(error))
  }
}

const batchQueueOf: (client: Client) => Queue = memoryQueues()
const restQueueOf: (client: Client) => Queue = memoryQueues({ most: 1, send: byRest })

/** One table's view of the default client's queue, for writes that `newWrite` has made. */
export function createQueue<T extends Row>(
  { table }: Shape<T>,
  { batch }: QueueOptions = {},
): Deliver<T> {
  return (write, report) => {
    defaultClient.follow(table)
    const { deliver } = (batch ? batchQueueOf : restQueueOf)(defaultClient)
    return deliver(newTransaction([toTableWrite(table, write)], write.id), report)
  }
}
