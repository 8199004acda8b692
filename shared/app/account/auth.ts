import { request } from '@write-patterns/client/http/request'
import * as z from 'zod'
import { ownSession, proof } from '../who.ts'

const refusalSchema = z.union([
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error),
  z.object({ message: z.string() }),
])

/** Calls one of Better Auth's routes: a POST if there is a body. Its errors are for a person. */
export async function callAuth(route: string, body?: object, send = request): Promise<unknown> {
  const response = await send(`/api/auth/${route}`, {
    method: body ? 'POST' : 'GET',
    credentials: proof.credentials,
    headers: { 'Content-Type': 'application/json', ...proof.headers?.() },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Error('The server cannot be reached.')
  })
  const reply: unknown = await response.json().catch(() => undefined)
  if (!response.ok || reply === undefined) {
    const refusal = refusalSchema.safeParse(reply).data
    throw new Error(refusal?.message ?? `The server answers ${response.status}.`)
  }
  if (ownSession) ownSession.token = response.headers.get('set-auth-token') ?? ownSession.token
  return reply
}
