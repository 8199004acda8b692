import type { Transactions } from '@write-patterns/model'
import { type Client, perClient } from '../client.ts'
import { hasEchoed, isBefore, isSynced, remember } from '../read/synced.ts'
import { attempt } from '../state/attempt.ts'
import { createConfirmer } from './confirm.ts'
import { handlesOf } from './handles.ts'
import { noteTemporary } from './make.ts'
import { viewOf } from './predict.ts'
import { concerns, hasSynced } from './settling.ts'

const confirmerOf: (client: Client) => (accepted: Transactions) => void = perClient((client) =>
  createConfirmer(client.definitions, {
    catchUp: () => Promise.all([...client.shapes.current().keys()].map(client.catchUp)),
    holds(question) {
      const view = viewOf(client, [])
      return attempt(() => question(view.rows)) && !view.isPartial
    },
    vouch: (id) => client.vouch([id]),
  }),
)

/** Call it whenever an outbox or the shapes change. What it finds changes the shapes. */
export function chase(client: Client, outbox: Transactions, pending: Transactions): void {
  const ids = new Set(pending.map(({ id }) => id))
  const { tell } = handlesOf(client)
  for (const each of outbox) tell(each, !ids.has(each.id))
  noteTemporary(pending)

  // Some txids will never come, so those transactions need other evidence.
  const accepted = pending.filter((each) => each.status === 'accepted')
  const shapes = client.shapes.current()
  confirmerOf(client)(accepted.filter((each) => each.call && !hasSynced(each, shapes)))

  for (const [name, synced] of shapes) {
    const own = accepted.filter((each) => concerns(each, name, synced))
    const last = own.findLastIndex((each) => hasEchoed(each, synced))
    const [overtaken, quiet]: [string[], string[]] = [[], []]

    for (const [index, transaction] of own.entries()) {
      const { id, txid, silent, call } = transaction
      if (isSynced(transaction, synced)) continue
      // One client's writes commit in order. Those of two tabs may not have, which the txids show.
      if (index < last && txid !== null && !isBefore(own[last]?.txid ?? 0, txid)) overtaken.push(id)
      // The rows on screen may be older than those that the server found, until they are read again.
      else if (!call && (txid === null || silent?.includes(name)) && !synced.asked.has(id))
        quiet.push(id)
    }

    if (overtaken.length > 0) queueMicrotask(() => client.vouch(overtaken, name))
    remember(synced.asked, quiet)
    if (quiet.length > 0) void client.catchUp(name)?.then(() => client.vouch(quiet, name))
  }
}
