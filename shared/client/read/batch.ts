import type { Types } from '@write-patterns/model/keys'
import type { IdOf } from './identify.ts'
import './blocked-storage.ts'
import {
  isChangeMessage,
  isControlMessage,
  type Message,
  type PostgresSnapshot,
} from '@electric-sql/client'

/** All that the stream said between two "up to date" messages. It must be applied as one. */
export interface Batch {
  /** Present when the shape has started over: the batch then replaces all that came before. */
  snapshot?: PostgresSnapshot
  /** The net change to each row, by `rowId`: its new values, or null when it has gone. */
  rows: Record<string, object | null>
  txids: number[]
  types?: Types | undefined
}

const SUBQUERY: string =
  "This shape's `where` has a subquery, and these patterns cannot follow rows out of one."

/**
 * `isFromStart` says that the batch begins at the start of the shape's log.
 * `soFar` is what its earlier messages came to. Its rows are changed in place.
 */
export function toBatch(messages: Message[], idOf: IdOf, isFromStart = true, soFar?: Batch): Batch {
  const rows: Batch['rows'] = soFar?.rows ?? Object.create(null)
  const txids = new Set(soFar?.txids)
  let snapshot = soFar?.snapshot

  for (const message of messages) {
    if (isChangeMessage(message)) {
      const id = idOf(message)
      rows[id] = message.headers.operation === 'delete' ? null : { ...rows[id], ...message.value }
      for (const txid of message.headers.txids ?? []) txids.add(txid)
    } else if (isControlMessage(message) && message.headers.control === 'snapshot-end') {
      // One in mid-log only ends the rows that a subquery has moved in.
      if (isFromStart) snapshot ??= message.headers
    } else if ('event' in message.headers && message.headers.event === 'move-out') {
      throw new Error(SUBQUERY)
    }
  }
  return { snapshot, rows, txids: [...txids] }
}
