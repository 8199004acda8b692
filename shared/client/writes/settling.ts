import type { Transaction } from '@write-patterns/model'
import { isSynced, type Shapes, type Synced } from '../read/synced.ts'

/** Whether it has anything to wait for in these rows. */
export const concerns = ({ writes, params }: Transaction, name: string, synced: Synced): boolean =>
  (params ?? synced.params) === synced.params && writes.some(({ table }) => table === name)

/** Each table arrives by itself, so a transaction has synced once the last of them holds it. */
export function hasSynced(each: Transaction, shapes: Shapes): boolean {
  if (each.status !== 'accepted') return false
  // With no prediction, nothing says which tables to wait for.
  if (each.call && each.writes.length === 0 && shapes.size > 0)
    return [...shapes.values()].some((synced) => isSynced(each, synced))
  return [...shapes].every(([name, rows]) => !concerns(each, name, rows) || isSynced(each, rows))
}

/** For when the database may have been replaced. A named write's endpoint may keep no receipts. */
export const sendAgain = <T extends Transaction>(each: T): T =>
  each.status === 'accepted' && !each.call ? { ...each, status: 'queued' } : each

/**
 * The transactions that are neither synced nor rejected. They leave from the front only: were a
 * delete to leave before the insert that it follows, the row would come back.
 */
export function pendingOf<T extends Transaction>(outbox: readonly T[], shapes: Shapes): T[] {
  const open = outbox.filter(({ status, field, isUntried, params }, index) => {
    const next = outbox[index + 1]
    const isTypedOver = field && isUntried && next?.field === field && next.params === params
    return status !== 'rejected' && !isTypedOver
  })
  const first = open.findIndex((transaction) => !hasSynced(transaction, shapes))
  return first === -1 ? [] : open.slice(first)
}
