import { type Answered, isRejected, resultSchema, type Transaction } from '@write-patterns/model'
import type { Connection } from '../http/connection.ts'
import { asJson, Unsettled } from '../http/request.ts'
import { keepTrying } from '../http/retry.ts'

export type Recorder = (answers: Answered[]) => unknown
type Target = Pick<Transaction, 'id' | 'params' | 'call'>

const NEWS = {
  unconfirmed: '. The server could not be asked about it yet, so it may already be stored.',
  stored: ', but the server had already stored it, so it stays.',
  unknowable: '. It never got an answer, so it may already be stored.',
} as const

function withdrawn({ id }: Target, code: keyof typeof NEWS): Answered {
  return { id, status: 'rejected', error: { code, message: `You withdrew it${NEWS[code]}` } }
}

/** Asks the server to refuse this id from now on. If it had already arrived, that outcome stands. */
async function ask(
  to: Connection,
  { id, params }: Target,
  signal?: AbortSignal,
): Promise<Answered> {
  const init = { ...asJson({ id }), signal }
  const response = await to.request(to.url('withdrawals', params), init, signal ? undefined : 3000)
  const reply: unknown = await response.json().catch(() => undefined)
  const result = resultSchema.safeParse(reply).data
  if (result?.id !== id) throw new Unsettled(response, reply)
  return result
}

/** Those behind it can go whether or not the server answers. If it does not, the sender keeps asking. */
export async function withdraw(to: Connection, record: Recorder, target: Target): Promise<void> {
  // The app's own endpoints take no withdrawals.
  if (target.call) await record([withdrawn(target, 'unknowable')])
  else await record([await ask(to, target).catch(() => withdrawn(target, 'unconfirmed'))])
}

export function keepAsking(to: Connection, record: Recorder, target: Target): Promise<unknown> {
  return keepTrying(async (signal) => {
    const result = await ask(to, target, signal)
    await record([isRejected(result) ? result : withdrawn(target, 'stored')])
  }, to.closed)
}
