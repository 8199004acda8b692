import type { Answered, Transaction } from '@write-patterns/model/transaction'
import { type Result, resultSchema } from '@write-patterns/model/wire'
import { isRejected, type Refusal } from '@write-patterns/model/write'
import type { Connection } from '../http/connection.ts'
import { keepTrying, Unsettled } from '../http/retry.ts'
import { sendJson } from './api.ts'

type Recorder = (answers: Answered[]) => unknown
type Withdrawn = Pick<Transaction, 'id' | 'params' | 'call'>

const UNCONFIRMED: Refusal = {
  code: 'unconfirmed',
  message:
    'You withdrew it. The server could not be asked about it yet, so it may already be stored.',
}
const STORED: Refusal = {
  code: 'stored',
  message: 'You withdrew it, but the server had already stored it, so it stays.',
}

const UNKNOWABLE: Refusal = {
  code: 'unknowable',
  message: 'You withdrew it. It never got an answer, so it may already be stored.',
}

/** Asks the server to refuse this id from now on. If it had already arrived, that outcome stands. */
async function ask(
  connection: Connection,
  { id, params }: Withdrawn,
  signal?: AbortSignal,
): Promise<Result> {
  const url = connection.url('withdrawals', params)
  const [response, reply] = await sendJson(
    connection,
    url,
    { id },
    { signal },
    signal ? undefined : 3000,
  )
  const result = resultSchema.safeParse(reply).data
  if (result?.id !== id) throw new Unsettled(response, reply)
  return result
}

/** Those behind it can go whether or not the server answers. If it does not, the sender keeps asking. */
export async function withdraw(
  connection: Connection,
  record: Recorder,
  transaction: Withdrawn,
): Promise<void> {
  const { id, call } = transaction
  // The app's own endpoints take no withdrawals.
  const answer = !call && (await ask(connection, transaction).catch(() => undefined))
  await record([answer || { id, status: 'rejected', error: call ? UNKNOWABLE : UNCONFIRMED }])
}

/** Gives a function that asks about an unconfirmed withdrawal until the server answers. */
export function createAsker(
  connection: Connection,
  record: Recorder,
): (transaction: Withdrawn) => void {
  const asking = new Set<string>()
  return async (transaction) => {
    const { id } = transaction
    if (asking.has(id)) return
    asking.add(id)
    await keepTrying(async (signal) => {
      const result = await ask(connection, transaction, signal)
      await record([isRejected(result) ? result : { id, status: 'rejected', error: STORED }])
    }, connection.closed)
    asking.delete(id)
  }
}
