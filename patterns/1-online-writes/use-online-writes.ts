import type { Client } from '@write-patterns/client/client'
import { type Deliver, memoryQueues } from '@write-patterns/client/memory-queue'
import { useStore } from '@write-patterns/client/store'
import { pendingOf } from '@write-patterns/client/synced'
import type { Table } from '@write-patterns/client/table'
import { newTransaction } from '@write-patterns/client/transaction'
import { type Rows, useSynced } from '@write-patterns/client/use-rows'
import type { Writes } from '@write-patterns/client/writes'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { isRejected, type Row } from '@write-patterns/model/write'
import { useState } from 'react'

// Outside the component, so that writes keep their order when it unmounts and mounts again.
const queueOf: (client: Client) => Deliver = memoryQueues()

export function useOnlineWrites(client: Client): Writes {
  const deliver = queueOf(client)
  // These only say how each transaction is doing. The rows never show them.
  const [all, setAll] = useState<(Transaction & { owner: string })[]>([])
  const own = all.filter(({ owner }) => owner === client.name)

  function dismiss(id: string): void {
    setAll((before) => before.filter((each) => each.id !== id))
  }

  async function transact(writes: TableWrite[]): Promise<void> {
    const made = { ...newTransaction(writes), owner: client.name }
    setAll((before) => [...before, made])
    const outcome = await deliver(made, (progress) => {
      setAll((before) =>
        before.map((each) => (each.id === made.id ? { ...made, ...progress } : each)),
      )
    })
    if (outcome.status === 'accepted') dismiss(made.id)
  }

  const pending = pendingOf(own, useStore(client.shapes))
  return { pending, rejected: own.filter(isRejected), transact, dismiss }
}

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
  return { ready: shown.synced.ready, rows: [...shown.synced.rows.values()] }
}
