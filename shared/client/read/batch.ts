import type { Types, Values } from '@write-patterns/model'
import * as z from 'zod'

const xid = z.string().regex(/^\d+$/)
/** Says which transactions a shape's first rows hold. */
export const snapshotSchema = z.object({ xmax: xid, xip_list: z.array(xid) })
export type Snapshot = z.infer<typeof snapshotSchema>

/** An item of a shape's log: a change to a row, or news of the log itself. */
export const messageSchema = z.object({
  key: z.string().optional(),
  value: z.custom<Values>((value) => typeof value === 'object').optional(),
  headers: z.looseObject({ txids: z.array(z.number()).optional() }),
})
export type Message = z.infer<typeof messageSchema>

export const isUpToDate = (message?: Message): boolean => message?.headers.control === 'up-to-date'

/** All that the stream said between two "up to date" messages. It must be applied as one. */
export interface Batch {
  /** Present when the shape has started over: the batch then replaces all that came before. */
  snapshot?: Snapshot | undefined
  /** The net change to each row, by `rowId`: its new values, or null when it has gone. */
  rows: Record<string, object | null>
  txids: number[]
  types?: Types | undefined
}

export type ReadChange = (change: Message) => [rowId: string, values: Values]

const SUBQUERY: string =
  "This shape's `where` has a subquery, and these patterns cannot follow rows out of one."

/** `soFar` is what the batch's earlier messages came to. Its rows are changed in place. */
export function toBatch(messages: Message[], read: ReadChange, soFar?: Batch): Batch {
  const rows: Batch['rows'] = soFar?.rows ?? Object.create(null)
  const txids = new Set(soFar?.txids)
  let snapshot = soFar?.snapshot

  for (const message of messages) {
    const { operation, control, event } = message.headers
    if (event === 'move-out') throw new Error(SUBQUERY)
    if (control === 'snapshot-end') snapshot ??= snapshotSchema.parse(message.headers)
    if (!operation) continue
    const [id, values] = read(message)
    rows[id] = operation === 'delete' ? null : { ...rows[id], ...values }
    for (const txid of message.headers.txids ?? []) txids.add(txid)
  }
  return { snapshot, rows, txids: [...txids] }
}
