import type { Transaction } from '@write-patterns/model/transaction'
import { type Client, perClient } from '../client.ts'
import { attempt } from '../state/attempt.ts'
import { createConfirmer } from './confirm.ts'
import { handlesOf } from './handles.ts'
import { viewOf } from './predict.ts'
import { concerns, hasEchoed, hasSynced, isBefore, isSynced } from './settling.ts'

/** The reads that are under way, so that a transaction asks for only one. */
const readsOf: (client: Client) => Set<string> = perClient(() => new Set())

const confirmerOf: (client: Client) => (accepted: Transaction[]) => void = perClient((client) =>
  createConfirmer(client.definitions, {
    catchUp: () => Promise.all([...client.shapes.current().keys()].map(client.catchUp)),
    holds(question) {
      const view = viewOf(client, [])
      return attempt(() => question(view.rows)) && !view.isPartial
    },
    vouch: (id) => client.vouch([id]),
  }),
)

/**
 * Tells the handles how an outbox stands, and seeks other evidence for transactions whose txid will
 * never come. Call it whenever the outbox or the shapes change. Its findings change the shapes.
 */
export function chase(
  client: Client,
  outbox: readonly Transaction[],
  pending: readonly Transaction[],
): void {
  const ids = new Set(pending.map(({ id }) => id))
  for (const each of outbox) handlesOf(client).tell(each, !ids.has(each.id))

  const accepted = pending.filter((each) => each.status === 'accepted')
  const [shapes, underWay] = [client.shapes.current(), readsOf(client)]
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
      else if (!call && (txid === null || silent?.includes(name)) && !underWay.has(name + id))
        quiet.push(id)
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
