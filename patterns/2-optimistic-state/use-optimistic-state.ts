import type { Client } from '@write-patterns/client/client'
import { type Deliver, memoryQueues } from '@write-patterns/client/memory-queue'
import { useStore } from '@write-patterns/client/store'
import { pendingOf } from '@write-patterns/client/synced'
import { newTransaction } from '@write-patterns/client/transaction'
import type { Writes } from '@write-patterns/client/writes'
import type { Transaction } from '@write-patterns/model/transaction'
import { useOptimisticWrites } from './use-optimistic-writes.ts'

type Owned = Transaction & { owner: string }

const queueOf: (client: Client) => Deliver = memoryQueues()

export function useOptimisticState(client: Client): Writes {
  const { writes, rejected, submit, dismiss } = useOptimisticWrites<Owned>(queueOf(client))
  // The component can outlast its user.
  const isOwn = ({ owner }: Owned): boolean => owner === client.name

  return {
    pending: pendingOf(writes.filter(isOwn), useStore(client.shapes)),
    rejected: rejected.filter(isOwn),
    transact: (made) => submit([{ ...newTransaction(made), owner: client.name }]),
    dismiss,
  }
}
