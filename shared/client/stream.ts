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
import { apiUrl } from './config.ts'
import { request } from './request.ts'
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
}

// Electric answers a quiet long poll after 20 s.
const POLL_SILENCE_MS: number = 25_000

/** Follows a table's shape through any outage, and hands over only consistent batches. */
export function followShape(table: string, { from = {}, apply, onFailure, until }: Follower): void {
  let position = from

  async function applyAndAdvance(batch: Batch, reached: Position): Promise<void> {
    await apply(batch, reached)
    position = reached
  }

  void keepTrying(async (networkChange) => {
    if (until?.aborted) return
    const signal = AbortSignal.any([networkChange, until ?? networkChange])
    const error = await readUntilBroken(table, position, signal, applyAndAdvance)
    // A 400 can mean a position that the server no longer has.
    if (error instanceof FetchError && error.status === 400) position = {}
    onFailure()
    throw error
  })
}

/** Runs one stream of Electric's client, and resolves with whatever ended it. */
function readUntilBroken(
  table: string,
  from: Position,
  signal: AbortSignal,
  apply: (batch: Batch, reached: Position) => Promise<void>,
): Promise<unknown> {
  let messages: Message[] = []
  const stream = new ShapeStream({
    url: apiUrl(`shapes/${table}`),
    ...from,
    signal,
    warnOnHttp: false,
    // Our own retries wake on `online`, and never give up.
    backoffOptions: { ...BackoffDefaults, maxRetries: 0 },
    // By default a hidden tab stops reading, though others may depend on it.
    runtimeVisibility: { getCurrentState: () => 'visible', subscribe: () => () => {} },
    async fetchClient(input, init = {}): Promise<Response> {
      const query = new URL(String(input)).searchParams
      // The client can start over without saying must-refetch.
      if (query.get('offset') === '-1') messages = []
      const response = await request(
        String(input),
        init,
        query.has('live') ? POLL_SILENCE_MS : undefined,
      )
      if (response.status === 429 || response.status >= 500) throw new Unsettled(response)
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

function isUpToDate(message: Message | undefined): boolean {
  return !!message && isControlMessage(message) && message.headers.control === 'up-to-date'
}
