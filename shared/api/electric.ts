import {
  type ClientRequest,
  get as getPlainly,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from 'node:http'
import { get as getSecurely } from 'node:https'
import pg from 'pg'
import type { TableShape } from './declare-table.ts'
import { UnsupportedShape } from './shape-where.ts'

export interface Electric {
  url: string
  secret?: string | undefined
  sourceId?: string | undefined
}

/** What a client may pass on. None of these can widen a shape. */
const PROTOCOL_PARAMS: RegExp =
  /^(offset|handle|cursor|log|live|(experimental_)?live_sse|expired_handle|cache-buster|subset__\w+)$/

/** Electric answers a longer one with a bare 414. */
const MAX_REQUEST_LINE: number = 10_000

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
  if (shape.columns) {
    const columns = shape.columns.map(pg.escapeIdentifier).join(',')
    query.set('columns', columns)
    // A subset could otherwise filter or sort by a column that is left out, and so reveal it.
    query.set('queryable_columns', columns)
  }
  if (shape.replica) query.set('replica', shape.replica)
  if (electric.sourceId) query.set('source_id', electric.sourceId)
  if (electric.secret) query.set('secret', electric.secret)

  if (`GET /v1/shape?${query} HTTP/1.1\r\n`.length > MAX_REQUEST_LINE) {
    throw new UnsupportedShape(
      `The request for the shape of ${shape.table} is longer than the 10,000 bytes that Electric takes, which is about 150 UUIDs. Filter on fewer values, such as teams in place of their rows.`,
    )
  }
  return query
}

export interface Question {
  reply: Promise<IncomingMessage>
  /** Does nothing once the reply has been read. */
  cancel(): void
}

/** Neither `fetch` nor an AbortSignal, which cost more for each of a busy server's many polls. */
export function ask({ url }: Electric, path: string, headers?: OutgoingHttpHeaders): Question {
  const get = url.startsWith('https:') ? getSecurely : getPlainly
  let request: ClientRequest
  let isSettled = false

  const reply = new Promise<IncomingMessage>(function send(resolve, reject): void {
    request = get(`${url.replace(/\/$/, '')}/v1/${path}`, { headers })
    request.on('response', (response) => {
      isSettled = true
      resolve(response)
    })
    request.on('error', (error) => {
      // Electric closes a kept-alive socket without warning. Each try uses one up, so this ends.
      if (request.reusedSocket && !isSettled) send(resolve, reject)
      else reject(error)
    })
  })

  function cancel(): void {
    isSettled = true
    request.destroy()
  }
  return { reply, cancel }
}

/** A gateway's error page can quote the URL that it was asked for. */
export function withoutSecret({ secret }: Electric, text: string): string {
  if (!secret) return text
  const inQuery = new URLSearchParams({ secret }).toString().slice('secret='.length)
  return [inQuery, encodeURIComponent(secret), secret].reduce(
    (rest, spelling) => rest.replaceAll(spelling, '[secret]'),
    text,
  )
}

/** Electric answers 202 while it is still starting. */
export async function isActive(electric: Electric): Promise<boolean> {
  const { reply, cancel } = ask(electric, 'health')
  setTimeout(cancel, 2000).unref()
  return (await reply).resume().statusCode === 200
}
