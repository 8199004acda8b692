import { BY_ID } from '@write-patterns/model/keys'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { mapValues, toWire } from '@write-patterns/model/values'
import { MAX_BODY_BYTES, MAX_WRITES_PER_REQUEST, type Rejection } from '@write-patterns/model/wire'
import { v7 as uuid } from 'uuid'
import type { Connection } from '../http/connection.ts'
import type { MadeWrite } from '../table.ts'

const ENVELOPE_BYTES: number = 100

/**
 * Fixes the writes as JSON, so that what is stored and sent is what was made. It never throws:
 * a transaction that could not arrive as it is starts out rejected, and holds up no other.
 */
export function newTransaction(
  made: readonly MadeWrite[],
  client?: Pick<Connection, 'params'>,
  id: string = uuid(),
): Transaction {
  if (made.length === 0) return { id, writes: [], status: 'accepted', txid: null }
  // A write that is made again goes where the first was meant to.
  const params = made[0]?.params ?? client?.params()
  let error: Rejection | undefined
  const refuse = (message: string): void => {
    error ??= { code: 'malformed', message }
  }

  const writes = made.map(({ table, key, operation, value, original, ...write }): TableWrite => {
    const unsendable = new Set(write.unsendable)
    for (const column of unsendable)
      refuse(`"${column}" cannot be sent as it was. Give it a new value.`)
    const sent = mapValues(value, (part, column) =>
      toWire(part, (reason) => {
        unsendable.add(column)
        refuse(`"${column}" cannot hold ${reason}.`)
      }),
    )
    const seen = original && mapValues(original, (part) => toWire(part, () => {}))
    const hint = operation === 'insert' ? ' To have the server make one, use a named write.' : ''
    for (const column of key ?? BY_ID) {
      if (sent[column] == null) refuse(`A row needs its key, "${column}".${hint}`)
      else if (operation === 'update' && (seen?.[column] ?? sent[column]) !== sent[column])
        refuse(`"${column}" is part of the row's key, so it cannot change.`)
    }
    const marks = unsendable.size > 0 && { unsendable: [...unsendable] }
    return { table, key, operation, value: sent as TableWrite['value'], original: seen, ...marks }
  })

  if (writes.length > MAX_WRITES_PER_REQUEST) {
    const message = `One step may make at most ${MAX_WRITES_PER_REQUEST} changes.`
    error ??= { code: 'too_large', message }
  }
  const sent = JSON.stringify(
    writes.map(({ table, operation, value }) => ({ table, operation, value })),
  )
  // No code unit takes more than three bytes, so most need no counting.
  if (sent.length * 3 > MAX_BODY_BYTES && new Blob([sent]).size > MAX_BODY_BYTES - ENVELOPE_BYTES) {
    error ??= { code: 'too_large', message: 'It is too large to send: the limit is 1 MiB.' }
  }
  if (error) return { id, writes, params, status: 'rejected', error }
  const field = made[0]?.field
  return { id, writes, params, status: 'queued', ...(field && { field, isUntried: true }) }
}
