import './blocked-storage.ts'
import {
  BackoffDefaults,
  isChangeMessage,
  isControlMessage,
  type Message,
  type Offset,
  ShapeStream,
} from '@electric-sql/client'
import type { Alarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import type { Table } from '../table.ts'
import { type Batch, toBatch } from './batch.ts'
import { identify } from './identify.ts'
import { createVet } from './shape-reply.ts'
import { createTransport } from './transport.ts'

export interface Position {
  handle?: string | undefined
  offset?: Offset | undefined
}

export interface Source {
  connection: Connection
  table: Pick<Table, 'name' | 'key' | 'url'>
  from: Position
  /** Outlasts a broken stream, as the rows that it has told apart do. */
  columns?: ReturnType<typeof identify>
  /** Leaves every value as Postgres's text. */
  asText?: boolean | undefined
  /** How many changes have come, of a batch that has more on the way. */
  onProgress?: ((count: number) => void) | undefined
  alarm: Alarm
}

export const urlOf = ({ connection, table }: Source): string =>
  connection.url(table.url ?? `shapes/${table.name}`)

/** The messages since the last "up to date". They are folded as they come, to save memory. */
interface Arriving {
  isFromStart: boolean
  count: number
  batch?: Batch
}

/** Runs one stream of Electric's client, and resolves with whatever ended it. */
export function readUntilBroken(
  source: Source,
  signal: AbortSignal,
  apply: (batch: Batch, reached: Position) => Promise<void>,
): Promise<unknown> {
  const { connection, table, from, asText = false, alarm, onProgress } = source
  let arriving: Arriving = { isFromStart: false, count: 0 }
  let applying: Promise<void> | undefined
  const vet = createVet(asText)
  const ask = createTransport(connection, signal)
  const stream = new ShapeStream({
    url: urlOf(source),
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
      const options = { signal: init.signal ?? signal, onReply: alarm.heard }
      // The rest of a batch that has begun is there already, or on its way.
      const reply = await ask(url, options, !!arriving.batch)
      const header = reply.headers.get('electric-schema')
      if (header && (!source.columns || url.searchParams.get('offset') === '-1'))
        source.columns = identify(table, header, asText)
      return vet(url, reply)
    },
  })

  return new Promise((end) => {
    signal.addEventListener('abort', () => end(signal.reason))
    stream.subscribe(async (received) => {
      if (signal.aborted) return
      try {
        const batch = toBatch(
          received,
          source.columns?.idOf ?? String,
          arriving.isFromStart,
          arriving.batch,
        )
        if (isUpToDate(received.at(-1)) && !endsInDoubt(received)) {
          arriving = { isFromStart: false, count: 0 }
          applying = apply(
            { ...batch, types: source.columns?.types },
            { handle: stream.shapeHandle, offset: stream.lastOffset },
          )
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

/**
 * While it writes a large transaction, Electric can send a part, and "up to date". A whole one can
 * lack `last` too. Asked what follows, it says "nothing" only if the transaction is whole.
 */
function endsInDoubt(messages: Message[]): boolean {
  const headers = messages.findLast(isChangeMessage)?.headers
  return !!headers?.lsn && !headers.last
}
