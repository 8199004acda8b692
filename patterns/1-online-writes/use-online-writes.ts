import type { Client } from '@write-patterns/client/client'
import { memoryQueues, type Queue } from '@write-patterns/client/memory-queue'
import { useStore } from '@write-patterns/client/store'
import { pendingOf } from '@write-patterns/client/synced'
import { newTransaction } from '@write-patterns/client/transaction'
import { stuckOf } from '@write-patterns/client/withdraw'
import type { Writes } from '@write-patterns/client/writes'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { isRejected } from '@write-patterns/model/write'
import { useState } from 'react'

// Outside the component, so that writes keep their order when it unmounts and mounts again.
const queueOf: (client: Client) => Queue = memoryQueues()

export function useOnlineWrites(client: Client): Writes {
  const { owner, deliver, trouble, withdraw } = queueOf(client)
  // These only say how each transaction is doing. The rows never show them.
  const [all, setAll] = useState<(Transaction & { owner: string })[]>([])
  const own = all.filter((each) => each.owner === owner)

  function dismiss(id: string): void {
    setAll((before) => before.filter((each) => each.id !== id))
  }

  async function transact(writes: TableWrite[]): Promise<void> {
    const made = { ...newTransaction(writes), owner }
    setAll((before) => [...before, made])
    const outcome = await deliver(made, (progress) => {
      setAll((before) =>
        before.map((each) => (each.id === made.id ? { ...made, ...progress } : each)),
      )
    })
    if (outcome.status === 'accepted') dismiss(made.id)
  }

  const pending = pendingOf(own, useStore(client.shapes))
  const stuck = stuckOf(useStore(trouble), pending, withdraw)
  return { pending, rejected: own.filter(isRejected), stuck, transact, dismiss }
}
