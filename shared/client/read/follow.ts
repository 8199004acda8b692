import type { Trouble } from '@write-patterns/model'
import { createAlarm } from '../http/alarm.ts'
import type { Connection } from '../http/connection.ts'
import { isOutage, Unsettled } from '../http/request.ts'
import { keepTrying } from '../http/retry.ts'
import { eitherSignal } from '../state/waiting.ts'
import type { Table } from '../table.ts'
import { type Batch, toBatch } from './batch.ts'
import { type Columns, columnsOf, WrongKey } from './columns.ts'
import { isWhole, readLog, withQuery } from './log.ts'
import type { Position } from './reply.ts'

export interface Follower {
  from?: Position
  /** Leaves every value as Postgres's text. */
  asText?: boolean
  /** If this throws, the same changes come again. */
  apply(batch: Batch, position: Position): unknown
  /** How many rows have come, of a batch that has more on the way. */
  onProgress?(count: number): void
  onFailure(): void
  /** Called with no argument when it is over. */
  onTrouble(trouble?: Trouble): void
}

/** Resolves once a read that began after the call has caught up, and has been applied. */
export type CatchUp = () => Promise<void>

/** Follows a table's shape through any outage, and hands over only consistent batches. */
export function followShape(
  table: Omit<Table, 'schema'>,
  { from = {}, asText, apply, onProgress, onFailure, onTrouble }: Follower,
  connection: Connection,
): CatchUp {
  const url = (): string => connection.url(table.url ?? `shapes/${table.name}`)
  const alarm = createAlarm(connection, onTrouble)
  const waiting: (() => void)[] = []
  let columns: Columns | undefined
  let hasRows = !!from.handle
  let badReplies = 0
  /** Set once a read has caught up. Until then, cutting it short would only lose ground. */
  let readAgain: (() => void) | undefined

  async function read(signal: AbortSignal, again: () => void): Promise<void> {
    let due = waiting.length
    let batch: Batch | undefined
    for await (const reply of readLog({ connection, url: url(), alarm, signal }, from)) {
      if (!reply.handle) [from, batch] = [{}, undefined]
      if (reply.columns && !(columns && (from.handle || batch)))
        columns = columnsOf(table.name, reply.columns, table.key, asText)
      if (!reply.handle || !columns || signal.aborted) continue
      batch = toBatch(reply.messages, columns.read, batch)
      if (!isWhole(reply)) {
        onProgress?.(Object.keys(batch.rows).length)
        continue
      }
      // A snapshot in mid-log only ends the rows that a subquery has moved in.
      const snapshot = from.handle ? undefined : batch.snapshot
      const reached = { handle: reply.handle, offset: reply.offset }
      if (snapshot && hasRows) connection.startOvers.count++
      await apply({ ...batch, snapshot, types: columns.types }, reached)
      from = reached
      batch = undefined
      hasRows = true
      badReplies = 0
      alarm.succeeded()
      for (; due > 0; due--) waiting.shift()?.()
      readAgain = again
      if (waiting.length > 0) return
    }
  }

  /** A proxy may be hiding the 409 that says so. But a server's bad moment must not cost a download. */
  async function hasLostPosition(error: unknown, signal: AbortSignal): Promise<boolean> {
    if (!(error instanceof Unsettled) || isOutage(error.status) || ++badReplies < 2) return false
    const now = withQuery(url(), { offset: 'now' })
    const reply = await connection.request(now, { signal }).catch(() => undefined)
    const handle = reply?.ok && reply.headers.get('electric-handle')
    return !!handle && (handle !== from.handle || (error.status < 500 && badReplies > 3))
  }

  void keepTrying(async (signal) => {
    while (true) {
      const again = new AbortController()
      try {
        await read(eitherSignal(signal, again.signal), () => again.abort())
      } catch (error) {
        if (connection.closed.aborted) return alarm.succeeded()
        if (again.signal.aborted) continue
        onFailure()
        alarm.failed(error)
        // Only a read from the start shows whether a clash of keys is real, and when it is over.
        if (error instanceof WrongKey || (from.handle && (await hasLostPosition(error, signal))))
          from = {}
        throw error
      } finally {
        readAgain = undefined
        again.abort()
      }
    }
  }, connection.closed)

  return () =>
    new Promise((resolve) => {
      waiting.push(resolve)
      readAgain?.()
    })
}
