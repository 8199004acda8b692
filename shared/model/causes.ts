import { BY_ID, rowId, spell } from './keys.ts'
import type { Values } from './values.ts'
import type { Operation } from './wire.ts'
import { mayBeStored, type Refusal } from './write.ts'

/** A rejected write, under its transaction's id. */
interface Refused {
  id: string
  operation: Operation
  table?: string
  key?: readonly string[] | undefined
  value: object
  error: Refusal
}

export interface Group<W> {
  /** The write whose reason is given. */
  cause: W
  /** The cause's transaction, then those that failed for want of its rows, in the order made. */
  writes: W[]
}

/**
 * Sorts rejected writes by their cause. A transaction is a dependant if it writes to a row that an
 * earlier rejection has left missing, or holds that row's key in any column. No foreign key need be
 * known, so a number is never taken for a key: it could be anything.
 */
export function groupByCause<W extends Refused>(rejected: readonly W[]): Group<W>[] {
  const transactions = new Map<string, [W, ...W[]]>()
  for (const write of rejected) {
    const writes = transactions.get(write.id)
    if (writes) writes.push(write)
    else transactions.set(write.id, [write])
  }

  const groups: Group<W>[] = []
  const missing = new Map<unknown, Group<W>>()
  for (const writes of transactions.values()) {
    const isApart = mayBeStored(writes[0].error)
    const named = writes.flatMap((write) => [rowOf(write), ...textsIn(Object.values(write.value))])
    let group = isApart ? undefined : missing.get(named.find((id) => missing.has(id)))
    const isCause = !group
    if (!group) {
      group = { cause: writes[0], writes: [] }
      groups.push(group)
    }
    group.writes.push(...writes)

    for (const write of writes) {
      // Of several writes that were not found, nothing says which row it was.
      const isGone = isCause && writes.length === 1 && hasNoRow(write)
      if (isApart || !(write.operation === 'insert' || isGone)) continue
      const { key = BY_ID, value } = write
      const parts = key.length === 1 ? key.map((column) => (value as Values)[column]) : []
      for (const name of [rowOf(write), ...textsIn(parts)]) missing.set(name, group)
    }
  }
  return groups
}

const rowOf = ({ table, key = BY_ID, value }: Refused): string => `${table}\0${rowId(key, value)}`

const textsIn = (values: unknown[]): string[] =>
  values.filter((value) => typeof value === 'string').map((text) => spell('uuid', text))

export function hasNoRow({ operation, error }: Refused): boolean {
  return operation === 'insert' || error.code === 'not_found'
}
