import './blocked-storage.ts'
import {
  BackoffDefaults,
  isChangeMessage,
  isControlMessage,
  type Message,
  type Offset,
  ShapeStream,
} from '@electric-sql/client'
import type { Trouble } from '@write-patterns/model/trouble'
import { type Alarm, createAlarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import { keepTrying, Unsettled } from '../http/retry.ts'
import { type Batch, toBatch } from './batch.ts'
import { createVet } from './shape-reply.ts'
import { createTransport } from './transport.ts'

export interface Position {
  handle?: string | undefined
  offset?: Offset | undefined
}

export interface Follower {
  from?: Position
  /** If this throws, the same changes come again. */
  apply(batch: Batch, position: Position): unknown
  onFailure(): void
  /** How many changes have come, of a batch that has more on the way. */
  onProgress?(count: number): void
  /** Called with no argument when it is over. */
  onTrouble(trouble?: Trouble): void
  /** Leaves every value as Postgres's text. */
  asText?: boolean
}

/** Follows a table's shape through any outage, and hands over only consistent batches. */
export function followShape(
  table: string,
  { from = {}, apply, onFailure, onProgress, onTrouble, asText }: Follower,
  connection: Connection,
): void {
  const alarm = createAlarm(connection, onTrouble)
  let position = from
  let hasRows = !!from.handle
  let badReplies = 0

  async function applyAndAdvance(batch: Batch, reached: Position): Promise<void> {
    if (batch.snapshot && hasRows) connection.startOvers.count++
    await apply(batch, reached)
    hasRows = true
    position = reached
    badReplies = 0
    alarm.succeeded()
  }

  void keepTrying(async (signal) => {
    const source = { connection, table, from: position, asText, alarm, onProgress }
    const error = await readUntilBroken(source, signal, applyAndAdvance)
    if (connection.closed.aborted) return alarm.succeeded()
    // The server may no longer have this position, and a proxy may be hiding its 409.
    if (error instanceof Unsettled && !error.isOutage && ++badReplies > 1) position = {}
    onFailure()
    alarm.failed(error)
    throw error
  }, connection.closed)
}

interface Source extends Pick<Follower, 'from' | 'asText' | 'onProgress'> {
  connection: Connection
  table: string
  alarm: Alarm
}

/** The messages since the last "up to date". They are folded as they come, to save memory. */
interface Arriving {
  isFromStart: boolean
  count: number
  batch?: Batch
}

/** Runs one stream of Electric's client, and resolves with whatever ended it. */
function readUntilBroken(
  { connection, table, from, asText = false, alarm, onProgress }: Source,
  signal: AbortSignal,
  apply: (batch: Batch, reached: Position) => Promise<void>,
): Promise<unknown> {
  let arriving: Arriving = { isFromStart: false, count: 0 }
  let applying: Promise<void> | undefined
  const vet = createVet(asText)
  const ask = createTransport(connection, signal)
  const stream = new ShapeStream({
    url: connection.url(`shapes/${table}`),
    ...from,
    signal,
    warnOnHttp: false,
    // Our own retries wake on `online`, and never give up.
    backoffOptions: { ...BackoffDefaults, maxRetries: 0 },
    // It would cut off a long reply that is still arriving. Our own limit is on silence.
    liveRequestTimeoutMs: false,
    // By default a hidden tab stops reading, though others may depend on it.
    runtimeVisibility: { getCurrentState: () => 'visible', subscribe: () => () => {} },
    async fetchClient(input, init = {}): Promise<Response> {
      const url = new URL(String(input))
      // The client can start over without saying must-refetch.
      if (url.searchParams.get('offset') === '-1') arriving = { isFromStart: true, count: 0 }
      // A live request is meant to be silent for a while.
      if (!url.searchParams.has('live')) alarm.started()
      return vet(url, await ask(url, { signal: init.signal ?? signal, onReply: alarm.heard }))
    },
  })

  return new Promise((end) => {
    signal.addEventListener('abort', () => end(signal.reason))
    stream.subscribe(async (received) => {
      if (signal.aborted) return
      try {
        const batch = toBatch(received, arriving.isFromStart, arriving.batch)
        if (isUpToDate(received.at(-1))) {
          arriving = { isFromStart: false, count: 0 }
          applying = apply(batch, { handle: stream.shapeHandle, offset: stream.lastOffset })
          await applying
        } else {
          const count = arriving.count + received.filter(isChangeMessage).length
          arriving = { ...arriving, batch, count }
          onProgress?.(count)
        }
      } catch (error) {
        end(error)
      }
    }, end)
  }).finally(() => {
    stream.unsubscribeAll()
    // Otherwise the next try would start from before this batch, and fetch it all again.
    return applying?.catch(() => {})
  })
}

function isUpToDate(message: Message | undefined): boolean {
  return !!message && isControlMessage(message) && message.headers.control === 'up-to-date'
}
