import { randomInt, randomUUID } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { eventsOf, followLog } from './events.ts'
import type { Chunk } from './log.ts'
import { upToDate } from './messages.ts'
import { InvalidRequest, type Position, parseDefinition, parsePosition } from './request.ts'
import type { SyncSettings } from './settings.ts'
import type { Shape } from './shape.ts'
import type { Shapes } from './shapes.ts'

export interface Reply {
  status: number
  headers?: Record<string, string>
  body?: string | AsyncIterable<string>
}

const CURSOR_EPOCH: number = Date.UTC(2024, 9, 9)

/** Answers `GET /v1/shape`. */
export async function readShape(
  shapes: Shapes,
  settings: SyncSettings,
  query: URLSearchParams,
  client: ServerResponse,
): Promise<Reply> {
  const definition = parseDefinition(query)
  const position = parsePosition(query)
  const { offset, live, handle } = position
  const shape = await shapes.get(definition)
  if (handle && handle !== shape.handle) return mustRefetch(shape.handle)
  if (handle && shape.dropped) return mustRefetch()

  const timeout = settings.ELECTRIC_LONG_POLL_TIMEOUT
  let chunk = shape.log.read(offset)
  if (!chunk || (live && !position.live_sse && isEmpty(chunk))) {
    await shape.nextChange(chunk ? timeout : timeout / 2, client)
    if (handle && shape.dropped) return mustRefetch()
    chunk = shape.log.read(offset)
  }
  if (!chunk) throw new InvalidRequest('offset', 'out of bounds for this shape')
  const reply = success(shape, chunk, position, shapes.lastLsn, settings)
  if (!position.live_sse) return reply

  // As in Electric, only a reader who has caught up gets a stream that stays open.
  const body = isEmpty(chunk) ? followLog(shape, offset, settings, client) : eventsOf(chunk)
  const headers = {
    'content-type': 'text/event-stream',
    'cache-control': `public, max-age=${Math.max(0, Math.ceil(settings.SYNC_SSE_TIMEOUT / 1000) - 1)}`,
  }
  return { status: 200, headers: { ...reply.headers, ...headers }, body }
}

function isEmpty({ messages }: Chunk): boolean {
  return messages.length === 0
}

function success(
  shape: Shape,
  chunk: Chunk,
  position: Position,
  lastLsn: bigint,
  settings: SyncSettings,
): Reply {
  const timedOut = position.live && isEmpty(chunk)
  const offset = timedOut ? position.offset : chunk.offset
  const messages = [...chunk.messages]
  const headers: Record<string, string> = {
    'electric-handle': shape.handle,
    'electric-offset': offset,
    'electric-has-data': String(!timedOut && position.offset !== 'now'),
    etag: `"${shape.handle}:${position.offset}:${offset}${timedOut ? `:${randomUUID()}` : ''}"`,
    'cache-control': `public, ${freshness(position, settings)}`,
  }
  if (position.live) headers['electric-cursor'] = nextCursor(position.cursor, settings)
  else headers['electric-schema'] = shape.schemaHeader

  if (chunk.end !== undefined) {
    const lsn = (position.live && !timedOut) || chunk.end > lastLsn ? chunk.end : lastLsn
    headers['electric-up-to-date'] = ''
    messages.push(upToDate(lsn))
  }
  return { status: 200, headers, body: `[${messages}]` }
}

function freshness({ offset, live }: Position, settings: SyncSettings): string {
  if (live) return 'max-age=5, stale-while-revalidate=5'
  if (offset === '-1') return 'max-age=604800, s-maxage=3600, stale-while-revalidate=2629746'
  return `max-age=${settings.ELECTRIC_CACHE_MAX_AGE}, stale-while-revalidate=${settings.ELECTRIC_CACHE_STALE_AGE}`
}

/** Gives each poll a URL that no cache has seen, and that clients polling together share. */
function nextCursor(given: string | undefined, settings: SyncSettings): string {
  const step = Math.max(1, Math.floor(settings.ELECTRIC_LONG_POLL_TIMEOUT / 1000))
  const cursor = Math.ceil((Date.now() - CURSOR_EPOCH) / 1000 / step) * step
  return String(cursor <= Number(given) ? Number(given) + randomInt(1, 3601) : cursor)
}

function mustRefetch(handle?: string): Reply {
  const headers = {
    'cache-control': `public, max-age=${handle ? 60 : 1}, must-revalidate`,
    ...(handle && { 'electric-handle': handle }),
  }
  return { status: 409, headers, body: '[{"headers":{"control":"must-refetch"}}]' }
}

/** Answers `DELETE /v1/shape`. */
export function deleteShape(shapes: Shapes, query: URLSearchParams): Reply {
  const handle = query.get('handle')
  const definition = handle && !query.has('table') ? undefined : parseDefinition(query)
  const shape = shapes.find(definition, handle)
  if (!shape) return failure(404, { message: 'Shape not found' })
  if (handle && handle !== shape.handle) {
    throw new InvalidRequest('handle', 'does not belong to this shape definition')
  }
  shapes.drop(shape)
  return { status: 202, headers: { 'cache-control': 'no-cache' } }
}

export function failure(status: number, body: object, retryAfter?: string): Reply {
  const headers = { 'cache-control': 'no-store', 'surrogate-control': 'no-store' }
  const retry = retryAfter && { 'retry-after': retryAfter }
  return { status, headers: { ...headers, ...retry }, body: JSON.stringify(body) }
}
