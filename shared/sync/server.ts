import { createHash, randomUUID, timingSafeEqual } from 'node:crypto'
import { EventEmitter, once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { type Listener, replicate } from './replication.ts'
import { InvalidRequest, unsupported } from './request.ts'
import type { SyncSettings } from './settings.ts'
import { deleteShape, failure, type Reply, readShape } from './shape-reply.ts'
import { Shapes } from './shapes.ts'

export interface SyncService {
  url: string
  /** Settles with the first try to start replicating. After that the service reconnects itself. */
  started: Promise<unknown>
  close(): Promise<void>
}

const LOCAL_HOST: RegExp = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i
const MAX_REQUEST_LINE: number = 10_000
const STALL_MS: number = 30_000

/** Serves Electric's shape protocol for `databaseUrl`, on loopback. */
export async function startSync(
  databaseUrl: string,
  port: number,
  settings: SyncSettings,
): Promise<SyncService> {
  const shapes = new Shapes(databaseUrl, settings)
  const closing = new AbortController()
  const events = new EventEmitter().setMaxListeners(0)
  let status: 'starting' | 'active' | 'waiting' = 'starting'

  async function route(request: IncomingMessage, response: ServerResponse): Promise<Reply> {
    if (!LOCAL_HOST.test(request.headers.host ?? ''))
      return failure(403, { message: 'Unknown host' })
    if (`${request.method} ${request.url} HTTP/1.1\r\n`.length > MAX_REQUEST_LINE)
      return { status: 414 }
    const { pathname, searchParams: query } = new URL(request.url ?? '', 'http://sync')
    if (request.method === 'OPTIONS') return { status: 204 }
    if (pathname === '/v1/health' && shapes.lacksRights) return failure(503, { status: 'denied' })
    if (pathname === '/v1/health') return failure(status === 'active' ? 200 : 202, { status })
    if (pathname !== '/v1/shape') return failure(404, { message: 'Not found' })
    if (!hasSecret(query, settings.ELECTRIC_SECRET))
      return failure(401, { message: 'Invalid secret' })

    if (request.method === 'POST') throw unsupported('subset', 'A subset')
    if (request.method === 'DELETE' && settings.ELECTRIC_ENABLE_INTEGRATION_TESTING) {
      return deleteShape(shapes, query)
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return failure(405, { message: 'Method not allowed' })
    }
    if (status !== 'active') {
      await once(events, 'active', { signal: AbortSignal.timeout(5000) }).catch(() => {})
    }
    if (status !== 'active') return failure(503, { message: 'Not connected to Postgres' }, '5')
    return readShape(shapes, settings, query, response)
  }

  const server = createServer(async (request, response) => {
    send(request, response, await route(request, response).catch(explain))
  })
  // As long as Electric's.
  server.keepAliveTimeout = 60_000
  await once(server.listen(port, '127.0.0.1'), 'listening')

  const listener: Listener = {
    onStart(lsn: bigint): void {
      shapes.reset(lsn)
      status = 'active'
      events.emit('active')
    },
    onCommit: (commit) => shapes.receive(commit),
  }
  const started = Promise.race([
    once(events, 'active'),
    once(events, 'lost').then(([error]) => Promise.reject(error)),
  ])
  started.then(() => events.on('lost', (error) => shapes.report(error))).catch(() => {})

  async function repeat(milliseconds: number, step: () => Promise<void>): Promise<void> {
    const { signal } = closing
    while (!signal.aborted) {
      await step()
      await sleep(milliseconds, undefined, { signal }).catch(() => {})
    }
  }
  const loops = [
    repeat(500, async () => {
      await replicate(databaseUrl, settings.SYNC_MAX_LOG_BYTES, listener, closing.signal).catch(
        (error: unknown) => events.emit('lost', error),
      )
      status = 'waiting'
      shapes.reset(0n)
    }),
    repeat(2000, () => shapes.checkTables().catch(() => {})),
  ]

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    started,
    async close(): Promise<void> {
      closing.abort()
      server.close().closeAllConnections()
      await Promise.all(loops)
      await shapes.close()
    },
  }
}

function hasSecret(query: URLSearchParams, secret: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
  const given = query.get('secret') ?? query.get('api_secret') ?? ''
  return !secret || timingSafeEqual(digest(given), digest(secret))
}

function explain(error: unknown): Reply {
  if (!(error instanceof InvalidRequest)) {
    const cause = error instanceof pg.DatabaseError ? `: ${error.message}` : ''
    return failure(503, { error: `The shape could not be read from Postgres${cause}` }, '1')
  }
  return failure(400, {
    message: 'Invalid request',
    errors: { [error.parameter]: [error.message] },
  })
}

function send(request: IncomingMessage, response: ServerResponse, reply: Reply): void {
  const known = request.headers['if-none-match']
    ?.split(',')
    .map((tag) => tag.replace(/^\s*(W\/)?/, ''))
  const isCached = known?.includes(reply.headers?.etag ?? 'none')
  const body = isCached ? undefined : reply.body
  response.writeHead(isCached ? 304 : reply.status, {
    'content-type': 'application/json; charset=utf-8',
    'electric-server': 'ElectricSQL/stand-in',
    'x-request-id': randomUUID(),
    ...(typeof body === 'string' && { 'content-length': Buffer.byteLength(body) }),
    ...reply.headers,
  })
  if (typeof body !== 'object') return void response.end(body)
  response.flushHeaders()
  // A reader who has stopped reading would keep a dropped shape's snapshot in memory.
  response.setTimeout(STALL_MS, () => response.writableLength > 0 && response.destroy())
  // It fails only when the reader or the shape has gone.
  pipeline(body, response).catch(() => {})
}
