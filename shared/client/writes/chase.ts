import type { Transaction } from '@write-patterns/model/transaction'
import type { Following } from '../read/shapes.ts'
import { cached } from '../state/lazy.ts'
import { concerns, hasEchoed, isBefore, isSynced } from './settling.ts'

/** The reads that are under way, so that a transaction asks for only one. */
const asked: WeakMap<Following, Set<string>> = new WeakMap()

/**
 * Finds other evidence for accepted transactions whose txid will never come, as when they changed
 * nothing. Call it whenever the pending ones or the shapes change. Its findings change the shapes.
 */
export function chase(client: Following, pending: readonly Transaction[]): void {
  const accepted = pending.filter((each) => each.status === 'accepted')
  const underWay = cached(asked, client, () => new Set())

  for (const [name, synced] of client.shapes.current()) {
    const own = accepted.filter((each) => concerns(each, name, synced))
    const last = own.findLastIndex((each) => hasEchoed(each, synced))
    const [overtaken, quiet]: [string[], string[]] = [[], []]

    for (const [index, transaction] of own.entries()) {
      const { id, txid, silent } = transaction
      if (isSynced(transaction, synced)) continue
      // One client's writes commit in order. Those of two tabs may not have, which the txids show.
      if (index < last && txid !== null && !isBefore(own[last]?.txid ?? 0, txid)) overtaken.push(id)
      // The rows on screen may be older than those that the server found, until they are read again.
      else if ((txid === null || silent?.includes(name)) && !underWay.has(name + id)) quiet.push(id)
    }

    if (overtaken.length > 0) queueMicrotask(() => client.vouch(overtaken, name))
    if (quiet.length === 0) continue
    for (const id of quiet) underWay.add(name + id)
    void client.catchUp(name)?.then(() => {
      for (const id of quiet) underWay.delete(name + id)
      client.vouch(quiet, name)
    })
  }
}
