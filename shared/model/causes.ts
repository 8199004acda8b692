import { BY_ID, rowId, spell } from './keys.ts'
import type { Values } from './values.ts'
import { mayBeStored, type Refusal, type TableWrite } from './write.ts'

/** A rejected write, under its transaction's id. */
type Refused = Pick<TableWrite, 'operation' | 'key'> & Failure
type Failure = { id: string; table?: string; value: object; error: Refusal }

/** `writes` are the transaction of the `cause`, then those that failed for want of its rows, in order. */
export type Group<W> = { cause: W; writes: W[] }

/**
 * Sorts rejected writes by their cause. A transaction is a dependant if it writes to a row that an
 * earlier rejection has left missing, or holds that row's key in any column. No foreign key need be
 * known, so a number is never taken for a key: it could be anything.
 */
export function groupByCause<W extends Refused>(rejected: readonly W[]): Group<W>[] {
  const transactions = new Map<string, [W, ...W[]]>()
  for (const write of rejected)
    transactions.get(write.id)?.push(write) ?? transactions.set(write.id, [write])

  const groups: Group<W>[] = []
  const missing = new Map<unknown, Group<W>>()
  for (const writes of transactions.values()) {
    const isApart = mayBeStored(writes[0].error)
    const named = writes.flatMap((write) => [rowOf(write), ...textsIn(Object.values(write.value))])
    const earlier = isApart ? undefined : missing.get(named.find((id) => missing.has(id)))
    const group = earlier ?? { cause: writes[0], writes: [] }
    if (!earlier) groups.push(group)
    group.writes.push(...writes)

    for (const write of writes) {
      // Of several writes that were not found, nothing says which row it was.
      const isGone = !earlier && writes.length === 1 && hasNoRow(write)
      if (isApart || !(write.operation === 'insert' || isGone)) continue
      const { key = BY_ID, value } = write
      const parts = key.length === 1 ? key.map((column) => (value as Values)[column]) : []
      for (const name of [rowOf(write), ...textsIn(parts)]) missing.set(name, group)
    }
  }
  return groups
}

const rowOf = ({ table, key, value }: Refused): string => `${table}\0${rowId(key, value)}`

const textsIn = (values: unknown[]): string[] =>
  values.filter((value) => typeof value === 'string').map((text) => spell('uuid', text))

export const hasNoRow = ({ operation, error }: Refused): boolean =>
  operation === 'insert' || error.code === 'not_found'
