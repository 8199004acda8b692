import type { Trouble } from '@write-patterns/model/trouble'
import { createAlarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import { keepTrying, Unsettled } from '../http/retry.ts'
import { eitherSignal } from '../http/signals.ts'
import type { Batch } from './batch.ts'
import { WrongKey } from './identify.ts'
import { type Position, readUntilBroken, type Source, urlOf } from './stream.ts'

export interface Follower extends Pick<Source, 'asText' | 'onProgress'> {
  from?: Position
  /** If this throws, the same changes come again. */
  apply(batch: Batch, position: Position): unknown
  onFailure(): void
  /** Called with no argument when it is over. */
  onTrouble(trouble?: Trouble): void
}

/** Resolves once a read that began after the call has caught up, and has been applied. */
export type CatchUp = () => Promise<void>

/** Follows a table's shape through any outage, and hands over only consistent batches. */
export function followShape(
  table: Source['table'],
  { from = {}, apply, onFailure, onTrouble, ...options }: Follower,
  connection: Connection,
): CatchUp {
  const alarm = createAlarm(connection, onTrouble)
  const source: Source = { ...options, connection, table, from, alarm }
  const waiting = new Set<() => void>()
  let hasRows = !!from.handle
  let badReplies = 0
  /** Set once a read has caught up. Until then, cutting it short would only lose ground. */
  let readAgain: (() => void) | undefined

  async function read(signal: AbortSignal): Promise<unknown> {
    const again = new AbortController()
    const due = [...waiting]
    const error = await readUntilBroken(
      source,
      eitherSignal(signal, again.signal),
      async (batch, reached) => {
        if (batch.snapshot && hasRows) connection.startOvers.count++
        await apply(batch, reached)
        hasRows = true
        source.from = reached
        badReplies = 0
        alarm.succeeded()
        for (const resolve of due.splice(0)) waiting.delete(resolve) && resolve()
        readAgain = () => again.abort()
        if (waiting.size > 0) readAgain()
      },
    )
    readAgain = undefined
    return again.signal.aborted && !signal.aborted ? read(signal) : error
  }

  /** A proxy may be hiding the 409 that says so. But a server's bad moment must not cost a download. */
  async function hasLostPosition({ status }: Unsettled, signal: AbortSignal): Promise<boolean> {
    const url = new URL(urlOf(source))
    url.searchParams.set('offset', 'now')
    const reply = await connection.request(url.href, { signal }).catch(() => undefined)
    const handle = reply?.ok && reply.headers.get('electric-handle')
    return !!handle && (handle !== source.from.handle || (status < 500 && badReplies > 3))
  }

  void keepTrying(async (signal) => {
    const error = await read(signal)
    if (connection.closed.aborted) return alarm.succeeded()
    onFailure()
    alarm.failed(error)
    // Only a read from the start shows whether the clash is real, and when it is over.
    if (error instanceof WrongKey) source.from = {}
    const isDoubt = error instanceof Unsettled && !error.isOutage && ++badReplies > 1
    if (isDoubt && source.from.handle && (await hasLostPosition(error, signal))) source.from = {}
    throw error
  }, connection.closed)

  return () =>
    new Promise((resolve) => {
      waiting.add(resolve)
      readAgain?.()
    })
}
