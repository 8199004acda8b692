import { once } from 'node:events'
import { createServer, globalAgent, type ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { headersOf, sendOn } from '@write-patterns/check/network/upstream'
import { gate } from '@write-patterns/check/waiting'

export interface Reply {
  status: number
  headers?: Record<string, unknown>
  body?: Buffer | string
  /** In place of a body, for a stream that stays open. */
  events?: Readable
}

/** Decides one request's fate. Returning nothing cuts the connection. */
export type Fault = (
  forward: () => Promise<Reply>,
  request: { url: string; body: string },
) => unknown
type Kind = 'writes' | 'shapes' | 'files'

const pass: Fault = (forward) => forward()

export { gate }

/** The lab's hashed files, by address and encoding. PGlite's are large, and most tests ask for them. */
const unchanging = new Map<string, Reply>()

/** An HTTP proxy on loopback that does to each kind of request whatever the test says. */
export async function startFaultProxy(target: string) {
  const faults: Record<Kind, Fault> = { writes: pass, shapes: pass, files: pass }
  const log: { kind: Kind; method: string; url: string; body: string; reply?: Reply }[] = []
  const inFlight = new Set<ServerResponse>()
  let filesOrigin = target
  /** By table, or under '' for all. */
  const stalled: Record<string, Promise<void>> = {}
  const link = {
    roundTrip: 0,
    /** What becomes of a stream of events: `passed`, `buffered` until it ends, or `refused`. */
    events: process.env.TRANSPORT === 'polls' ? 'refused' : 'passed',
  }
  const travel = () => (link.roundTrip > 0 ? sleep(link.roundTrip / 2) : undefined)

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
        if (link.events === 'refused' && url.includes('live_sse')) return { status: 400 }
        const origin = kind === 'files' ? filesOrigin : target
        const key = `${origin}${url} ${request.headers['accept-encoding']}`
        if (unchanging.has(key)) return unchanging.get(key)
        const upstream = sendOn(request, new URL(origin + url), body, globalAgent)
        // A write goes on to the server though its sender has given up, as it would on a network.
        if (kind === 'shapes')
          response.once('close', () => response.writableEnded || upstream.destroy())
        const [reply] = await once(upstream, 'response')
        const rest = headersOf(reply)
        const isOpen = link.events === 'passed' && rest['content-type'] === 'text/event-stream'
        const content = isOpen ? { body: '', events: reply } : { body: await buffer(reply) }
        const answer = { status: reply.statusCode, headers: rest, ...content }
        if (kind !== 'files') entry.reply = answer
        else if (
          origin === process.env.TEST_APP_URL &&
          answer.status === 200 &&
          url.startsWith('/assets/')
        )
          unchanging.set(key, answer)
        return answer
      }
      async function comeBack() {
        if (kind !== 'files') await travel()
        if (kind === 'shapes') await stalled['']
        if (kind === 'shapes') await stalled[/shapes\/(\w+)/.exec(url)?.[1]]
      }

      if (kind !== 'files') await travel()
      const reply = (await faults[kind](forward, entry)) as Reply
      if (!reply) return void response.destroy()
      let sent = comeBack().then(() => void response.writeHead(reply.status, reply.headers))
      // Each part of a stream makes its own way back, and they arrive in order.
      for await (const part of reply.events ?? []) {
        sent = Promise.all([comeBack(), sent]).then(() => {
          entry.reply.body += part
          response.write(part)
        })
      }
      await sent
      response.end(reply.events ? undefined : reply.body)
    } catch {
      response.destroy()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    faults,
    link,
    seen: (kind: Kind) => log.filter((entry) => entry.kind === kind),
    /** Long polls and streams. */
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
    /** Holds what the shapes send, or one table's, open requests too, until the result is called. */
    stallStream(table = '') {
      const { opened, open } = gate()
      stalled[table] = opened
      return open
    },
    close: () => server.close().closeAllConnections(),
  }
}
