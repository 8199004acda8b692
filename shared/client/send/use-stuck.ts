import type { Answered, Transaction } from '@write-patterns/model/transaction'
import type { Stuck, Trouble } from '@write-patterns/model/trouble'
import { isUnanswered } from '@write-patterns/model/write'
import { useEffect, useState } from 'react'
import type { Client } from '../client.ts'
import { hasNetwork } from '../http/alarm.ts'
import { isOutage } from '../http/retry.ts'
import { withdraw } from './withdraw.ts'

const OVERDUE_MS: number = 10_000
const OVERDUE: string = 'The server has stored it, but sync has not brought it back.'

/**
 * The transaction that holds up the rest, though there is a network: the sender's `trouble` is about
 * it, or it was accepted and has not synced. `record` and `release` are for giving it up.
 */
export function useStuck(
  client: Client,
  pending: readonly Transaction[],
  trouble: Trouble | undefined,
  record: (answers: Answered[]) => unknown,
  release: (ids: string[]) => unknown = client.vouch,
): Stuck | undefined {
  const [overdue, setOverdue] = useState<string>()
  const waiting = pending[0]?.status === 'accepted' ? pending[0].id : undefined
  useEffect(() => {
    if (!waiting) return
    const check = async (): Promise<void> =>
      setOverdue((await hasNetwork(client)) ? waiting : undefined)
    const timer = setInterval(check, OVERDUE_MS)
    return () => clearInterval(timer)
  }, [client, waiting])

  const front = pending.find(isUnanswered)
  if (trouble && front && (front.id === trouble.transactionId || isOutage(trouble.status))) {
    const giveUp = (): void => void withdraw(client, record, front).catch(() => {})
    return { ...trouble, transactionId: front.id, withdraw: giveUp }
  }
  if (!waiting || waiting !== overdue) return undefined
  return {
    message: OVERDUE,
    transactionId: waiting,
    isAccepted: true,
    withdraw: () => void release([waiting]),
  }
}
