import { isUnanswered, type Stuck, type Transaction, type Trouble } from '@write-patterns/model'
import { useEffect, useState } from 'react'
import type { Client } from '../client.ts'
import { hasNetwork } from '../http/alarm.ts'
import { isOutage } from '../http/request.ts'
import { type Recorder, withdraw } from './withdraw.ts'

/** The transaction that holds up the rest, though there is a network. `record` and `release` give it up. */
export function useStuck(
  client: Client,
  pending: readonly Transaction[],
  trouble: Trouble | undefined,
  record: Recorder,
  release: (ids: string[]) => unknown = client.vouch,
): Stuck | undefined {
  const [overdue, setOverdue] = useState<string | false>(false)
  const waiting = pending[0]?.status === 'accepted' ? pending[0].id : undefined
  useEffect(() => {
    if (!waiting) return
    const timer = setInterval(async () => setOverdue((await hasNetwork(client)) && waiting), 10_000)
    return () => clearInterval(timer)
  }, [client, waiting])

  const front = pending.find(isUnanswered)
  if (trouble && front && (front.id === trouble.transactionId || isOutage(trouble.status))) {
    const giveUp = (): void => void withdraw(client, record, front).catch(() => {})
    return { ...trouble, transactionId: front.id, withdraw: giveUp }
  }
  if (waiting !== overdue) return undefined
  const message = 'The server has stored it, but sync has not brought it back.'
  return { message, transactionId: waiting, isAccepted: true, withdraw: () => release([waiting]) }
}
