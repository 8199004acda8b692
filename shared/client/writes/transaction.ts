import type { TableWrite, Transaction } from '@write-patterns/model'
import {
  BY_ID,
  MAX_BODY_BYTES,
  MAX_WRITES_PER_REQUEST,
  mapValues,
  toWire,
} from '@write-patterns/model'
import { v7 as uuid } from 'uuid'
import { onTheWire } from '../send/api.ts'
import type { MadeWrite, Place } from '../table.ts'

type At = Pick<Place, 'params'>

/** Fixes the writes as JSON. It never throws: one that could not arrive as it is starts out rejected. */
export function newTransaction(made: readonly MadeWrite[], at?: At, id = uuid()): Transaction {
  if (!made[0]) return { id, writes: [], status: 'accepted', txid: null }
  // A write that is made again goes where the first was meant to.
  const { params = at?.params(), field } = made[0]
  const faults: string[] = []
  const writes = made.map((write) => fix(write, faults))
  const code = faults.length > 0 ? 'malformed' : 'too_large' // Only its size is left to judge.
  if (writes.length > MAX_WRITES_PER_REQUEST)
    faults.push(`One step may make at most ${MAX_WRITES_PER_REQUEST} changes.`)
  const body = JSON.stringify({ transactions: [onTheWire({ id, writes })] })
  // No code unit takes more than three bytes, so most need no counting.
  if (body.length * 3 > MAX_BODY_BYTES && new Blob([body]).size > MAX_BODY_BYTES)
    faults.push('It is too large to send: the limit is 1 MiB.')

  const [message] = faults
  if (message) return { id, writes, params, status: 'rejected', error: { code, message } }
  return { id, writes, params, status: 'queued', ...(field && { field, isUntried: true }) }
}

function fix({ table, key, operation, ...made }: MadeWrite, faults: string[]): TableWrite {
  const unsendable = new Set(made.unsendable)
  for (const name of unsendable)
    faults.push(`"${name}" cannot be sent as it was. Give it a new value.`)
  const value = mapValues(made.value, (part, name) =>
    toWire(part, (why) => unsendable.add(name) && faults.push(`"${name}" cannot hold ${why}.`)),
  ) as TableWrite['value']
  const original = made.original && mapValues(made.original, (part) => toWire(part))
  const hint = operation === 'insert' ? ' To have the server make one, use a named write.' : ''
  for (const name of key ?? BY_ID) {
    if (value[name] == null) faults.push(`A row needs its key, "${name}".${hint}`)
    else if (operation === 'update' && (original?.[name] ?? value[name]) !== value[name])
      faults.push(`"${name}" is part of the row's key, so it cannot change.`)
  }
  const marks = unsendable.size > 0 && { unsendable: [...unsendable] }
  return { table, key, operation, value, original, ...marks }
}
