import * as z from 'zod'
import { Unsettled } from '../http/request.ts'
import { isUpToDate, type Message, messageSchema } from './batch.ts'

/** A place in a shape's log. With no handle, it is the start. */
export interface Position {
  handle?: string | undefined
  offset?: string | undefined
}

/** Some of a shape's log, and all that the next request depends on. */
export interface Reply extends Position {
  messages: Message[]
  /** The header `electric-schema`. Live replies have none. */
  columns?: string | undefined
  cursor?: string | undefined
  /** The position was lost, and the log has not caught up since. To lose another is a failure. */
  isRecovering?: boolean
  /** How many live replies in a row have been the same. */
  repeats?: number
}

const STRIPPED: string =
  "The replies lack Electric's headers (electric-*). A proxy may be removing them, or CORS not exposing them."
const NOT_A_SHAPE: string =
  'Something other than the API is answering, such as a proxy or a login page.'
const REPLAYED: string =
  'The same old reply keeps coming back. A cache may be ignoring the query in the URL.'

/** Throws unless the response is what follows `last`. One with no handle means "start over". */
export async function replyIn(response: Response, last: Reply, isLive: boolean): Promise<Reply> {
  const body: unknown = await response.json().catch(() => undefined)
  const messages = z.array(messageSchema).safeParse(body).data
  if (response.status === 409 && messages && last.handle && !last.isRecovering)
    return { messages: [], isRecovering: true }
  if (!response.ok || !messages)
    throw new Unsettled(response, body, response.ok ? NOT_A_SHAPE : undefined)

  const [handle, given, cursor, columns] = ['handle', 'offset', 'cursor', 'schema'].map(
    (name) => response.headers.get(`electric-${name}`) ?? undefined,
  )
  // Electric gives a cursor to long polls alone.
  if (!isLive && cursor && !columns) throw new Unsettled(response, body, REPLAYED)
  if (!handle || !given || !(isLive ? cursor : columns))
    throw new Unsettled(response, body, STRIPPED)

  // While it writes a large transaction, Electric can give an offset beyond rows that it has not sent.
  const isEmpty = messages.every(isUpToDate)
  const kept = last.offset?.replace(/^0_.*/, '0_inf')
  const offset = isEmpty && kept && !given.startsWith('0_') ? kept : given
  // A cursor is new each time, unless readers share a poll.
  const repeats = isLive && isEmpty && cursor === last.cursor ? (last.repeats ?? 0) + 1 : 0
  const mayStay = handle !== last.handle || (isEmpty && messages.length > 0)
  if (repeats > 2 || !(mayStay || isAfter(offset, last.offset)))
    throw new Unsettled(response, body, REPLAYED)
  const isRecovering = !!last.isRecovering && !isUpToDate(messages.at(-1))
  return { messages, handle, offset, cursor: cursor ?? last.cursor, columns, repeats, isRecovering }
}

/** Of two offsets. The digits of each part compare as a number, and "inf" after them all. */
export const isAfter = (offset = '', other = ''): boolean =>
  offset.localeCompare(other, 'en', { numeric: true }) > 0
