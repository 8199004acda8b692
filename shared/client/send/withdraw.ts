import type { Transaction } from '@write-patterns/model/transaction'
import type { Stuck, Trouble } from '@write-patterns/model/trouble'
import { type Result, resultSchema } from '@write-patterns/model/wire'
import { isUnanswered } from '@write-patterns/model/write'
import type { Connection } from '../http/connection.ts'
import { isOutage } from '../http/retry.ts'
import { sendJson } from './api.ts'
import type { Outbox } from './sender.ts'

const UNCONFIRMED: string =
  'You withdrew it. The server could not be asked about it, so it may already be stored.'

/** A sender's trouble, for as long as it is about the front of the outbox, or about any request. */
export function stuckOf(
  trouble: Trouble | undefined,
  pending: readonly Transaction[],
  withdraw: (id: string) => unknown,
): Stuck | undefined {
  const id = pending.find(isUnanswered)?.id
  if (!trouble || !id || (id !== trouble.transactionId && !isOutage(trouble.status)))
    return undefined
  return { ...trouble, transactionId: id, withdraw: () => void withdraw(id) }
}

/** Asks the server to refuse this id from now on. If it had already arrived, that outcome stands. */
export async function withdraw(connection: Connection, outbox: Outbox, id: string): Promise<void> {
  const url = connection.url('withdrawals')
  const [, reply] = await sendJson(connection, url, { id }, {}, 3000).catch(() => [])
  const confirmed = resultSchema.safeParse(reply).data
  const error = { code: 'refused', message: UNCONFIRMED } as const
  const result: Result = confirmed?.id === id ? confirmed : { id, status: 'rejected', error }
  await outbox.record([result])
}
