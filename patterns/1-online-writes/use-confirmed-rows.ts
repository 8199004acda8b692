import type { Client } from '@write-patterns/client/client'
import type { Table } from '@write-patterns/client/table'
import { type Rows, stateOf, useSynced } from '@write-patterns/client/use-rows'
import type { Transaction } from '@write-patterns/model/transaction'
import type { Row } from '@write-patterns/model/write'
import { useState } from 'react'

/** The synced rows. Tables arrive one by one, so they stand still while a transaction spans several. */
export function useConfirmedRows<T extends Row>(
  client: Client,
  table: Table<T>,
  pending: readonly Transaction[],
): Rows<T> {
  const synced = useSynced(client, table)
  const [shown, setShown] = useState({ client, synced })
  const isHalfway = pending.some(({ writes }) => new Set(writes.map((w) => w.table)).size > 1)
  const mustWait = isHalfway && shown.client === client && shown.synced.snapshot && synced.snapshot

  if (shown.synced !== synced && !mustWait) setShown({ client, synced })
  return { ...stateOf(synced), rows: [...shown.synced.rows.values()] }
}
