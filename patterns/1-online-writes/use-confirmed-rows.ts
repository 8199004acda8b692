import type { Client, Rows, Table, Transaction } from '@write-patterns/client'
import { stateOf, useStore, useSynced } from '@write-patterns/client'
import { useState } from 'react'

/**
 * The synced rows, and no pending write. Each table syncs by itself, so while a pending transaction
 * spans several, the rows stand still: otherwise half of it would show.
 */
export function useConfirmedRows<T extends object>(
  client: Client,
  table: Table<T>,
  pending: readonly Transaction[],
): Rows<T> {
  const synced = useSynced(client, table)
  const all = useStore(client.shapes)
  const [shown, setShown] = useState({ client, all, synced })
  const isHalfway = pending.some(({ writes }) => new Set(writes.map((w) => w.table)).size > 1)
  // A table has a snapshot once it has loaded. A first load, or a new user's, never waits.
  const mustWait = isHalfway && shown.client === client && shown.synced.snapshot && synced.snapshot

  if (shown.all !== all && !mustWait) setShown({ client, all, synced })
  return { ...stateOf(synced), rows: [...(mustWait ? shown.synced : synced).rows.values()] }
}
