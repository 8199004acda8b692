import { type Answered, type Json, type Transaction, toWire } from '@write-patterns/model'
import * as z from 'zod'
import type { Connection } from '../http/connection.ts'
import { asJson, isOutage, messageIn, NoReply, Unsettled } from '../http/request.ts'
import { type Reading, revive } from '../named.ts'
import { attempt } from '../state/attempt.ts'
import { tryLock } from '../state/locks.ts'

type Answers = Promise<Answered[]>

// Sync gives only the low 32 bits of a txid.
const txidSchema = z
  .union([z.int(), z.string().regex(/^\d+$/)])
  .transform((txid) => Number(BigInt.asUintN(32, BigInt(txid))))
const messageSchema = z.union([z.string(), z.array(z.string()).transform((all) => all.join(' '))])
const errorSchema = z.object({
  code: z.string().catch('refused'),
  message: z.string().catch('The server refused it.'),
  fields: z.record(z.string(), messageSchema).optional().catch(undefined),
})
const readingSchema = z.union([
  z.object({ status: z.literal('rejected'), error: errorSchema }),
  z.object({
    status: z.literal('accepted'),
    txid: txidSchema.nullable().catch(null),
    result: z.unknown().optional(),
  }),
])

/** The endpoint may not know a repeat, so no other tab or client sends it until it has had time to hear the answer. */
export async function sendNamed(named: Transaction, signal: AbortSignal, to: Connection): Answers {
  const release = await tryLock(`write ${named.id}`)
  if (!release) throw new NoReply('Another tab is waiting for it.')
  const answers = callEndpoint(named, signal, to)
  await answers.then(() => setTimeout(release, 5000), release)
  return answers
}

async function callEndpoint(named: Transaction, signal: AbortSignal, to: Connection): Answers {
  const { definition, args } = revive(to.definitions, named)
  const { method = 'POST', url, json } = definition.request(args)
  const headers = { 'Idempotency-Key': named.id, Accept: 'application/json' }
  const init = { ...asJson(json === undefined ? json : toWire(json), headers), method, signal }
  const response = await to.request(to.url(url, named.params), init)

  const text = await response.text()
  const body = text.trim() ? (attempt(() => [JSON.parse(text)]) ?? [text])[0] : undefined
  const { status } = response
  const usual = body === text ? undefined : readReply(status, body)
  // An ended session or an outage says nothing about the write, whatever the app makes of it.
  const read = (!isOutage(status) && definition.answer) || (() => usual)
  const reading = attempt(() => read({ status, body, usual }))
  const answer = readingSchema.safeParse(reading).data
  if (answer) return [{ id: named.id, ...answer }]
  const unread = `That neither accepts nor rejects "${definition.name}", so it is sent again.`
  const why = messageIn(body) ?? (status === 401 ? 'Sign in to send it.' : unread)
  throw new Unsettled(response, body, `${method} ${url} answers ${status}. ${why}`)
}

/** `body` is JSON, or undefined if it was empty. */
function readReply(status: number, body: Json): Reading | undefined {
  const isOfOnce =
    readingSchema.safeParse(body).success &&
    (body.error?.message || (body.status === 'accepted' && 'txid' in body)) &&
    Object.keys(body).every((key) => /^(status|txid|result|error)$/.test(key))
  if (isOfOnce) return body
  if (status >= 200 && status < 300) return { status: 'accepted', txid: body?.txid, result: body }
  const isFinal = status >= 400 && status < 500 && ![401, 408, 425, 429].includes(status)
  if (!isFinal || body === undefined) return undefined

  const code = body?.error?.code ?? body?.code ?? (status === 404 ? 'not_found' : 'refused')
  const message = messageIn(body) ?? `The server refused it (${status}).`
  const fields = body?.error?.fields ?? body?.fields ?? body?.errors
  return { status: 'rejected', error: { code, message, fields } }
}
