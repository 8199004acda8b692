import './blocked-storage.ts'
import {
  BackoffDefaults,
  FetchError,
  isControlMessage,
  type Message,
  type Offset,
  ShapeStream,
} from '@electric-sql/client'
import { type Batch, toBatch } from './batch.ts'
import { defaultConnection } from './config.ts'
import type { Connection } from './connection.ts'
import { poll } from './poll.ts'
import { keepTrying, Unsettled } from './retry.ts'

export interface Position {
  handle?: string | undefined
  offset?: Offset | undefined
}

export interface Follower {
  from?: Position
  /** If this throws, the same changes come again. */
  apply(batch: Batch, position: Position): unknown
  onFailure(): void
  until?: AbortSignal
  /** Leaves every value as Postgres's text. */
  asText?: boolean
}

/** Follows a table's shape through any outage, and hands over only consistent batches. */
export function followShape(
  table: string,
  { from = {}, apply, onFailure, until, asText = false }: Follower,
  connection: Connection = defaultConnection,
): void {
  const ended = AbortSignal.any([connection.closed, until ?? connection.closed])
  let position = from

  async function applyAndAdvance(batch: Batch, reached: Position): Promise<void> {
    await apply(batch, reached)
    position = reached
  }

  void keepTrying(async (signal) => {
    const source = { connection, table, from: position, asText }
    const error = await readUntilBroken(source, signal, applyAndAdvance)
    // A 400 can mean a position that the server no longer has.
    if (error instanceof FetchError && error.status === 400) position = {}
    if (!ended.aborted) onFailure()
    throw error
  }, ended)
}

interface Source {
  connection: Connection
  table: string
  from: Position
  asText: boolean
}

/** Runs one stream of Electric's client, and resolves with whatever ended it. */
function readUntilBroken(
  { connection, table, from, asText }: Source,
  signal: AbortSignal,
  apply: (batch: Batch, reached: Position) => Promise<void>,
): Promise<unknown> {
  let messages: Message[] = []
  const stream = new ShapeStream({
    url: connection.url(`shapes/${table}`),
    ...from,
    signal,
    warnOnHttp: false,
    // Our own retries wake on `online`, and never give up.
    backoffOptions: { ...BackoffDefaults, maxRetries: 0 },
    // By default a hidden tab stops reading, though others may depend on it.
    runtimeVisibility: { getCurrentState: () => 'visible', subscribe: () => () => {} },
    async fetchClient(input, init = {}): Promise<Response> {
      const url = new URL(String(input))
      // The client can start over without saying must-refetch.
      if (url.searchParams.get('offset') === '-1') messages = []
      const response = await poll(connection, url, init.signal ?? signal)
      if (response.status === 429 || response.status >= 500) throw new Unsettled(response)

      const columns = response.headers.get('electric-schema')
      if (columns) response.headers.set('electric-schema', asText ? '{}' : allowNulls(columns))
      return response
    },
  })

  return new Promise((end) => {
    signal.addEventListener('abort', () => end(signal.reason))
    stream.subscribe(async (received) => {
      messages = messages.concat(received)
      if (signal.aborted || !isUpToDate(received.at(-1))) return
      const reached = { handle: stream.shapeHandle, offset: stream.lastOffset }
      await apply(toBatch(messages.splice(0)), reached).catch((error: unknown) => {
        // No retry will cure a row that does not fit its schema, so someone should hear of it.
        console.error(error)
        end(error)
      })
    }, end)
  }).finally(() => stream.unsubscribeAll())
}

// The client throws at a NULL in a NOT NULL column, even as one element of an array.
function allowNulls(columns: string): string {
  return JSON.stringify(JSON.parse(columns), (key, value) =>
    key === 'not_null' && value === true ? false : value,
  )
}

function isUpToDate(message: Message | undefined): boolean {
  return !!message && isControlMessage(message) && message.headers.control === 'up-to-date'
}
