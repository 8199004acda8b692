import { afterPaint } from '@write-patterns/client/after-paint'
import type { Client } from '@write-patterns/client/client'
import { memoryQueues, type Queue } from '@write-patterns/client/memory-queue'
import { useStore } from '@write-patterns/client/store'
import { pendingOf } from '@write-patterns/client/synced'
import { newTransaction } from '@write-patterns/client/transaction'
import { stuckOf } from '@write-patterns/client/withdraw'
import type { Writes } from '@write-patterns/client/writes'
import type { Transaction } from '@write-patterns/model/transaction'
import { useOptimisticWrites } from './use-optimistic-writes.ts'

type Owned = Transaction & { owner: string }

const queueOf: (client: Client) => Queue = memoryQueues({ turn: afterPaint })

export function useOptimisticState(client: Client): Writes {
  const { owner, deliver, trouble, withdraw } = queueOf(client)
  const { writes, rejected, submit, dismiss } = useOptimisticWrites<never, Owned>(deliver)
  // The component can outlast its user.
  const isOwn = (each: Owned): boolean => each.owner === owner
  const pending = pendingOf(writes.filter(isOwn), useStore(client.shapes))

  return {
    pending,
    stuck: stuckOf(useStore(trouble), pending, withdraw),
    rejected: rejected.filter(isOwn),
    transact: (made) => submit([{ ...newTransaction(made), owner }]),
    dismiss,
  }
}
