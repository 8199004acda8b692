import { once } from 'node:events'
import { createServer, request as httpRequest, type ServerResponse } from 'node:http'
import { buffer } from 'node:stream/consumers'

export interface Reply {
  status: number
  headers?: Record<string, unknown>
  body?: Buffer | string
}

/** Decides one request's fate. Returning nothing cuts the connection. */
export type Fault = (
  forward: () => Promise<Reply>,
  request: { url: string; body: string },
) => unknown
type Kind = 'writes' | 'shapes' | 'files'

const pass: Fault = (forward) => forward()

/** A promise with its own switch. */
export function gate() {
  let open: () => void
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return { opened, open }
}

/** An HTTP proxy on loopback that does to each kind of request whatever the test says. */
export async function startFaultProxy(target: string) {
  const faults: Record<Kind, Fault> = { writes: pass, shapes: pass, files: pass }
  const log: { kind: Kind; method: string; url: string; body: string; reply?: Reply }[] = []
  const inFlight = new Set<ServerResponse>()
  let filesOrigin = target
  let stalled = Promise.resolve()

  const server = createServer(async (request, response) => {
    const { method, url } = request
    const kind = !url.startsWith('/api/') ? 'files' : method === 'GET' ? 'shapes' : 'writes'
    if (kind !== 'files') inFlight.add(response)
    response.once('close', () => inFlight.delete(response))

    try {
      const body = await buffer(request)
      const entry: (typeof log)[number] = { kind, method, url, body: body.toString() }
      log.push(entry)
      const forward = async () => {
        const headers = { ...request.headers, 'accept-encoding': 'identity' }
        const upstream = httpRequest((kind === 'files' ? filesOrigin : target) + url, {
          method,
          headers,
        }).end(body)
        // A write goes on to the server though its sender has given up, as it would on a network.
        if (kind === 'shapes')
          response.once('close', () => response.writableEnded || upstream.destroy())
        const [reply] = await once(
          upstream.on('error', () => {}),
          'response',
        )
        const {
          connection: _,
          'transfer-encoding': __,
          'content-length': ___,
          ...rest
        } = reply.headers
        const answer = { status: reply.statusCode, headers: rest, body: await buffer(reply) }
        if (kind !== 'files') entry.reply = answer
        return answer
      }
      const reply = (await faults[kind](forward, entry)) as Reply
      if (kind === 'shapes') await stalled
      response.writeHead(reply.status, reply.headers).end(reply.body)
    } catch {
      response.destroy()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    faults,
    seen: (kind: Kind) => log.filter((entry) => entry.kind === kind),
    openPolls: () => [...inFlight].filter(({ req }) => req.url.includes('live=true')).length,
    /** Puts another site's page in front of the same API. */
    serveFilesFrom(origin: string) {
      filesOrigin = origin
    },
    /** Makes /api unreachable, requests in flight included. */
    cut() {
      faults.writes = faults.shapes = () => {}
      for (const response of inFlight) response.destroy()
    },
    restore() {
      faults.writes = faults.shapes = faults.files = pass
    },
    /** Holds write requests until the returned function is called. */
    holdWrites() {
      const { opened, open } = gate()
      faults.writes = (forward) => opened.then(forward)
      return open
    },
    /** Holds the stream's replies, for polls in flight too, until the returned function is called. */
    stallStream() {
      const { opened, open } = gate()
      stalled = opened
      return open
    },
    close: () => server.close().closeAllConnections(),
  }
}
