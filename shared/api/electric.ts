import { get as getPlainly, type IncomingMessage, type RequestOptions } from 'node:http'
import { get as getSecurely } from 'node:https'
import pg from 'pg'
import type { TableShape } from './declare-table.ts'

export interface Electric {
  url: string
  secret?: string | undefined
  sourceId?: string | undefined
}

/** What a client may pass on. None of these can widen a shape. */
const PROTOCOL_PARAMS: RegExp =
  /^(offset|handle|cursor|log|live|(experimental_)?live_sse|expired_handle|cache-buster|subset__\w+)$/

/** Takes the client's position in the log from its query, and everything else from the server. */
export function shapeQuery(
  electric: Electric,
  shape: TableShape,
  given: URLSearchParams,
): URLSearchParams {
  const query = new URLSearchParams()
  for (const [name, value] of given) if (PROTOCOL_PARAMS.test(name)) query.set(name, value)

  query.set('table', shape.table)
  if (shape.where) query.set('where', shape.where)
  for (const [index, value] of shape.params?.entries() ?? [])
    query.set(`params[${index + 1}]`, value)
  if (shape.columns) query.set('columns', shape.columns.map(pg.escapeIdentifier).join(','))
  if (shape.replica) query.set('replica', shape.replica)
  if (electric.sourceId) query.set('source_id', electric.sourceId)
  if (electric.secret) query.set('secret', electric.secret)
  return query
}

/** Not `fetch`, which costs more for each of a busy server's many polls. */
export function ask(
  { url }: Electric,
  path: string,
  { headers, signal }: Pick<RequestOptions, 'headers' | 'signal'>,
): Promise<IncomingMessage> {
  const get = url.startsWith('https:') ? getSecurely : getPlainly
  return new Promise((resolve, reject) => {
    const request = get(`${url.replace(/\/$/, '')}/v1/${path}`, { headers }, resolve).on(
      'error',
      reject,
    )
    // Given as an option, the signal would outlive the request and break its kept-alive socket.
    signal?.addEventListener('abort', () => request.destroy())
  })
}

/** Electric answers 202 while it is still starting. */
export async function isActive(electric: Electric): Promise<boolean> {
  const reply = await ask(electric, 'health', { signal: AbortSignal.timeout(2000) })
  return reply.resume().statusCode === 200
}
