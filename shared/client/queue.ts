import type { Row, Write } from '@write-patterns/model/write'
import { sendOne } from './api.ts'
import { type Client, defaultClient } from './client.ts'
import { type Deliver as DeliverAny, memoryQueues } from './memory-queue.ts'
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

const byRest: SenderOptions['send'] = async ([first], signal) => {
  const [write] = first?.writes ?? []
  if (!first || !write) return []
  return [{ id: first.id, ...(await sendOne(write.table, { ...write, id: first.id }, signal)) }]
}

const batchQueueOf: (client: Client) => DeliverAny = memoryQueues()
const restQueueOf: (client: Client) => DeliverAny = memoryQueues({
  choose: (unanswered) => unanswered.slice(0, 1),
  send: byRest,
})

/** One table's view of the default client's queue, for writes that `newWrite` has made. */
export function createQueue<T extends Row>(
  { table }: Shape<T>,
  { batch }: QueueOptions = {},
): Deliver<T> {
  return (write, report) => {
    defaultClient.follow(table)
    const deliver = (batch ? batchQueueOf : restQueueOf)(defaultClient)
    return deliver(newTransaction([toTableWrite(table, write)], write.id), report)
  }
}
