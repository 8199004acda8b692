import { type Connection, createConnection } from '@write-patterns/client/http/connection'
import { NoReply, Unsettled } from '@write-patterns/client/http/request'
import { type ApiSchema, apiSchemaSchema } from '@write-patterns/model/schema'

export interface Upstream {
  api: string
  room: string
  token: string | undefined
}

/** `user` is left out only to ask who the token's owner is. */
export function connectTo({ api, room, token }: Upstream, user?: string): Connection {
  const headers = (): Record<string, string> => (token ? { Authorization: `Bearer ${token}` } : {})
  return createConnection({ api, user, params: { room }, headers })
}

export async function fetchSchema(upstream: Upstream): Promise<ApiSchema | Error> {
  const { request, url } = connectTo(upstream)
  try {
    const response = await request(url('schema'), {}, 3000)
    const body: unknown = await response.json().catch(() => undefined)
    return apiSchemaSchema.safeParse(body).data ?? new Unsettled(response, body)
  } catch (error) {
    return error as Error
  }
}

/** Waiting may cure it. */
export function isAway(error: Error): boolean {
  return (
    error instanceof NoReply ||
    (error instanceof Unsettled && (error.status === 429 || error.status >= 500))
  )
}

export function explain(error: Error, { api, token }: Upstream): string {
  if (isAway(error)) return `The upstream is away (${api}).`
  if (!(error instanceof Unsettled && error.status === 401))
    return `${api}/schema is of no use. ${error.message}`
  return token
    ? "The token has expired, or is not this room's owner's: start again with a new --token."
    : 'The upstream wants a token: give one with --token.'
}
