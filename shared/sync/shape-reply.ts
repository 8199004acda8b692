import { randomInt, randomUUID } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { eventsOf, jsonOf } from './body.ts'
import { awaitLog, followLog } from './events.ts'
import type { Chunk } from './log.ts'
import { InvalidRequest, type Position, parseDefinition, parsePosition } from './request.ts'
import type { SyncSettings } from './settings.ts'
import type { Shape } from './shape.ts'
import type { Shapes } from './shapes.ts'

export interface Reply {
  status: number
  headers?: Record<string, string>
  body?: string | Iterable<string> | AsyncIterable<string>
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

  let chunk = shape.log.read(offset)
  if (position.live_sse) {
    const headers = {
      ...headersOf(shape, chunk ?? { messages: [], isEmpty: true, offset }, position, settings),
      'content-type': 'text/event-stream',
      'cache-control': `public, max-age=${Math.max(0, Math.ceil(settings.SYNC_SSE_TIMEOUT / 1000) - 1)}`,
    }
    // As in Electric, only a reader who has caught up gets a stream that stays open.
    if (chunk && !chunk.isEmpty) return { status: 200, headers, body: eventsOf(chunk) }
    const follow = chunk ? followLog : awaitLog
    return { status: 200, headers, body: follow(shape, offset, settings, client) }
  }

  const timeout = settings.ELECTRIC_LONG_POLL_TIMEOUT
  if (!chunk || (live && chunk.isEmpty)) {
    await shape.nextChange(chunk ? timeout : timeout / 2, client)
    if (handle && shape.dropped) return mustRefetch()
    chunk = shape.log.read(offset)
  }
  if (!chunk) throw new InvalidRequest('offset', 'out of bounds for this shape')

  const isOwnLsn = chunk.end === undefined || (live && !chunk.isEmpty) || chunk.end > shapes.lastLsn
  const body = jsonOf({ ...chunk, end: isOwnLsn ? chunk.end : shapes.lastLsn })
  return { status: 200, headers: headersOf(shape, chunk, position, settings), body }
}

function headersOf(
  shape: Shape,
  chunk: Chunk,
  position: Position,
  settings: SyncSettings,
): Record<string, string> {
  const timedOut = position.live && chunk.isEmpty
  const offset = timedOut ? position.offset : chunk.offset
  const headers: Record<string, string> = {
    'electric-handle': shape.handle,
    'electric-offset': offset,
    'electric-has-data': String(!timedOut && position.offset !== 'now'),
    etag: `"${shape.handle}:${position.offset}:${offset}${timedOut ? `:${randomUUID()}` : ''}"`,
    'cache-control': `public, ${freshness(position, settings)}`,
  }
  if (position.live) headers['electric-cursor'] = nextCursor(position.cursor, settings)
  else headers['electric-schema'] = shape.schemaHeader
  if (chunk.end !== undefined) headers['electric-up-to-date'] = ''
  return headers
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
