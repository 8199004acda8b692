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

  function follow(signal: AbortSignal, fail: (error: unknown) => void): ShapeStream {
    let messages: Message[][] = []

    const stream = new ShapeStream({
      url: apiUrl(`shapes/${table}`),
      ...position,
      signal,
      warnOnHttp: false,
      // Our own retries wake on `online`, and never give up.
      backoffOptions: { ...BackoffDefaults, maxRetries: 0 },
      // By default a hidden tab stops reading, though others may depend on it.
      runtimeVisibility: { getCurrentState: () => 'visible', subscribe: () => () => {} },
      async fetchClient(input, init): Promise<Response> {
        const query = new URL(String(input)).searchParams
        // The client can start over without saying must-refetch.
        if (query.get('offset') === '-1') messages = []
        const response = await request(
          String(input),
          init ?? {},
          query.has('live') ? POLL_SILENCE_MS : undefined,
        )
        if (response.status === 429 || response.status >= 500) throw new Unsettled(response)
        return response
      },
    })

    stream.subscribe(async (received) => {
      messages.push(received)
      const last = received.at(-1)
      if (
        signal.aborted ||
        !last ||
        !isControlMessage(last) ||
        last.headers.control !== 'up-to-date'
      )
        return
      const reached = { handle: stream.shapeHandle, offset: stream.lastOffset }
      try {
        await apply(toBatch(messages.splice(0).flat()), reached)
        position = reached
      } catch (error) {
        fail(error)
      }
    }, fail)
    return stream
  }

  void keepTrying(async (networkChange) => {
    if (until?.aborted) return
    const broken = new AbortController()
    const signal = AbortSignal.any([networkChange, broken.signal, until ?? broken.signal])
    const stream = follow(signal, (error) => broken.abort(error))
    await new Promise((resolve) => signal.addEventListener('abort', resolve))
    stream.unsubscribeAll()

    // A 400 can mean a position that the server no longer has.
    if (signal.reason instanceof FetchError && signal.reason.status === 400) position = {}
    onFailure()
    throw signal.reason
  })
}
