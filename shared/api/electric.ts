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
export function shapeUrl(electric: Electric, shape: TableShape, query: URLSearchParams): URL {
  const url = endpoint(electric, 'shape')
  const params = {
    table: shape.table,
    where: shape.where,
    ...Object.fromEntries(shape.params?.map((value, i) => [`params[${i + 1}]`, value]) ?? []),
    columns: shape.columns?.map(pg.escapeIdentifier).join(','),
    replica: shape.replica,
    source_id: electric.sourceId,
    secret: electric.secret,
  }
  for (const [name, value] of query) {
    if (PROTOCOL_PARAMS.test(name)) url.searchParams.set(name, value)
  }
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined) url.searchParams.set(name, value)
  }
  return url
}

/** Electric answers 202 while it is still starting. */
export async function isActive(electric: Electric): Promise<boolean> {
  const reply = await fetch(endpoint(electric, 'health'), { signal: AbortSignal.timeout(2000) })
  await reply.body?.cancel()
  return reply.status === 200
}

function endpoint({ url }: Electric, name: string): URL {
  return new URL(`${url.replace(/\/$/, '')}/v1/${name}`)
}
