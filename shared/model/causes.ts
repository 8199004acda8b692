import type { Operation, Rejection } from './wire.ts'
import type { Row } from './write.ts'

/** A rejected write, under its transaction's id. */
interface Refused {
  id: string
  operation: Operation
  value: Row
  error: Rejection
}

export interface Group<W> {
  /** The write whose reason is given. */
  cause: W
  /** The cause's transaction, then those that failed for want of its rows, in the order made. */
  writes: W[]
}

/**
 * Sorts rejected writes by their cause. A transaction is a dependant if it names, in any column, a
 * row that an earlier rejection has left missing. Ids are unique, so no foreign key need be known.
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
    const named = writes.flatMap(({ value }) => Object.values(value))
    let group = missing.get(named.find((id) => missing.has(id)))
    const isCause = !group
    if (!group) {
      group = { cause: writes[0], writes: [] }
      groups.push(group)
    }
    group.writes.push(...writes)

    for (const write of writes) {
      // Of several writes that were not found, nothing says which row it was.
      const isGone = isCause && writes.length === 1 && hasNoRow(write)
      if (write.operation === 'insert' || isGone) missing.set(write.value.id, group)
    }
  }
  return groups
}

export function hasNoRow({ operation, error }: Refused): boolean {
  return operation === 'insert' || error.code === 'not_found'
}
