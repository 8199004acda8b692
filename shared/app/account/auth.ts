import { request } from '@write-patterns/client/http/request'
import * as z from 'zod'
import { ownSession, proof } from '../who.ts'
import { USED_LINK } from './mail.ts'

const refusalSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) })

/** Calls one of Better Auth's routes: a POST if there is a body. Its errors are for a person. */
export async function callAuth(route: string, body?: object, send = request): Promise<unknown> {
  const response = await send(`/api/auth/${route}`, {
    method: body ? 'POST' : 'GET',
    credentials: proof.credentials,
    headers: { 'Content-Type': 'application/json', ...proof.headers?.() },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Error('The server did not answer.')
  })
  const reply: unknown = await response.json().catch(() => undefined)
  if (!response.ok || reply === undefined) {
    const refusal = refusalSchema.safeParse(reply).data?.error
    if (refusal?.code === 'INVALID_TOKEN') throw new Error(USED_LINK)
    throw new Error(refusal?.message ?? `The server answers ${response.status}.`)
  }
  if (ownSession) ownSession.token = response.headers.get('set-auth-token') ?? ownSession.token
  return reply
}
