import type { Answered, Transaction } from '@write-patterns/model/transaction'
import { toWire } from '@write-patterns/model/values'
import type { Json } from '@write-patterns/model/write'
import * as z from 'zod'
import type { Connection } from '../http/connection.ts'
import { NoReply } from '../http/request.ts'
import { isOutage, Unsettled } from '../http/retry.ts'
import { type Reading, revive } from '../named.ts'
import { attempt } from '../state/attempt.ts'
import { tryLock } from '../state/locks.ts'

/** Time for the other tabs to hear of an answer. The endpoint may not know a repeat when it sees one. */
const NEWS_MS: number = 5000
const TRY_AGAIN: number[] = [401, 408, 425, 429]

// Sync gives only the low 32 bits of a txid.
const txidSchema = z
  .union([z.int(), z.string().regex(/^\d+$/)])
  .transform((txid) => Number(BigInt.asUintN(32, BigInt(txid))))
const firstMessage = z.union([z.string(), z.array(z.string()).transform((all) => all.join(' '))])
const readingSchema = z.union([
  z.object({
    status: z.literal('accepted'),
    txid: txidSchema.nullable().catch(null),
    result: z.unknown().optional(),
  }),
  z.object({
    status: z.literal('rejected'),
    error: z.object({
      code: z.string().catch('refused'),
      message: z.string().catch('The server refused it.'),
      fields: z.record(z.string(), firstMessage).optional().catch(undefined),
    }),
  }),
])

/** One try at a named write's own endpoint. Throws unless the reply settles it. */
export async function sendNamed(
  named: Transaction,
  signal: AbortSignal,
  to: Connection,
): Promise<Answered[]> {
  const { definition, args } = revive(to.definitions, named)
  const { method = 'POST', url, json } = definition.request(args)
  const headers = new Headers({ 'Idempotency-Key': named.id, Accept: 'application/json' })
  if (json !== undefined) headers.set('Content-Type', 'application/json')
  const sent = json === undefined ? json : JSON.stringify(toWire(json, () => {}))

  const release = await tryLock(`write ${named.id}`)
  if (!release) throw new NoReply('Another tab is waiting for it.', false)
  try {
    const response = await to.request(to.url(url, named.params), {
      method,
      headers,
      body: sent,
      signal,
    })
    const text = await response.text()
    const body = text.trim() ? (attempt(() => [JSON.parse(text)]) ?? [text])[0] : undefined
    const { status } = response
    const usual = body === text ? undefined : readReply(status, body)
    // An ended session or an outage says nothing about the write, whatever the app makes of it.
    const reading =
      definition.answer && !isOutage(status) ? definition.answer({ status, body, usual }) : usual
    const answer = readingSchema.safeParse(reading).data
    const why = messageIn(body) ?? 'That neither accepts nor rejects it, so it is sent again.'
    if (!answer) throw new Unsettled(response, body, `${method} ${url} answers ${status}. ${why}`)
    setTimeout(release, NEWS_MS)
    return [{ id: named.id, ...answer }]
  } catch (error) {
    await release()
    throw error
  }
}

/** `body` is JSON, or undefined if it was empty. */
function readReply(status: number, body: Json): Reading | undefined {
  const isOfOnce =
    readingSchema.safeParse(body).success &&
    (body.error?.message || (body.status === 'accepted' && 'txid' in body)) &&
    Object.keys(body).every((key) => /^(status|txid|result|error)$/.test(key))
  if (isOfOnce) return body
  if (status >= 200 && status < 300) return { status: 'accepted', txid: body?.txid, result: body }
  if (status < 400 || status >= 500 || TRY_AGAIN.includes(status) || body === undefined)
    return undefined

  const { error, fields, errors, code } = body ?? {}
  return {
    status: 'rejected',
    error: {
      code: error?.code ?? code ?? (status === 404 ? 'not_found' : 'refused'),
      message: messageIn(body) ?? `The server refused it (${status}).`,
      fields: error?.fields ?? fields ?? errors,
    },
  }
}

const messageIn = (body: Json): string | undefined =>
  [body?.error?.message, body?.error, body?.message, body?.detail].find(
    (text) => text && typeof text === 'string',
  )
