import { once } from 'node:events'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import type { CheckFile } from '../file.ts'
import { textsIn } from '../texts.ts'
import { gate } from '../waiting.ts'
import { isPageFile, isUnder, mayReach } from './addresses.ts'
import { listen } from './listener.ts'
import { breakOff, sendError } from './replies.ts'
import { headersOf, sendOn } from './upstream.ts'

/** How an app's writes are told from its reads: by the text in them, by their method, or as what it says on a WebSocket. */
export type Carrier = 'text' | 'method' | 'socket'

/** One request to the API, or what the page said on a WebSocket at one time. */
export interface Try {
  carrier: Carrier | undefined
  /** True of any text where the request cannot be read. */
  holds(text: string): boolean
  isAbandoned(): boolean
  /** Sends it to the server, and keeps the reply from the page. */
  deliver(): Promise<void>
  isAnswered: boolean
}

/** What the page gets: the server's reply, a network error, or an error with this status. */
export type Fate = 'pass' | 'lose' | number
export type Rule = (write: Try) => Fate | Promise<Fate>

/** One device's way to the app. */
export interface Network {
  url: string
  /** The writes so far. With no carrier given, all that might be one. */
  tries: Try[]
  /** Decides each write's fate. */
  rule: Rule
  /** Requests to the API other than writes. */
  reads: { answered: number; failed: number }
  /** The check's texts that went round `api`, and the address that each took. */
  bypassed: { sent: Map<string, string>; received: Map<string, string> }
  refusedHosts: Set<string>
  /** Keeps writes waiting. Those whose sender has gone by the time of the release are lost. */
  hold(): (fate?: Fate) => void
  /** Ends all reading, open streams and WebSockets included, and loses every write. */
  cut(): void
  restore(): void
  close(): void
}

const pass: Rule = () => 'pass'

export async function startNetwork(file: CheckFile, carrier?: Carrier): Promise<Network> {
  const reading = new Set<() => void>()
  let isCut = false

  function note(where: Map<string, string>, url: URL, content: Buffer | string): void {
    for (const text of textsIn(content)) where.set(text, url.origin + url.pathname)
  }

  /** Lets a cut end this connection. False if there is one already. */
  function beginReading(connection: Duplex | ServerResponse, end: () => void): boolean {
    const fail = (): void => {
      network.reads.failed++
      end()
    }
    if (isCut) fail()
    else reading.add(fail)
    connection.once('close', () => reading.delete(fail))
    return !isCut
  }

  async function request(from: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    // Chromium resends by itself a request that fails on a connection that it has used before.
    response.setHeader('connection', 'close')
    const body = await buffer(from)
    const texts = textsIn(`${url.href} ${JSON.stringify(from.headers)} ${body.toString('latin1')}`)
    const isApi = isUnder(file.api, url) && !isPageFile(from, url) && from.method !== 'OPTIONS'
    const byMethod = from.method === 'GET' || from.method === 'HEAD' ? undefined : 'method'
    const kind = texts.length > 0 && carrier !== 'method' ? 'text' : byMethod
    const attempt: Try = {
      carrier: kind,
      holds: (text) => kind === 'method' || texts.includes(text),
      isAbandoned: () => from.socket.destroyed,
      async deliver() {
        const [reply] = await once(sendOn(from, url, body), 'response')
        await buffer(reply)
      },
      isAnswered: false,
    }

    const isWrite = isApi && kind !== undefined && kind === (carrier ?? kind)
    if (isWrite) {
      network.tries.push(attempt)
      const fate = await network.rule(attempt)
      if (fate === 'lose') return breakOff(response)
      if (fate !== 'pass') return sendError(from, response, fate)
    } else if (!isApi) {
      if (!isPageFile(from, url)) note(network.bypassed.sent, url, texts.join(' '))
    } else if (!beginReading(response, () => breakOff(response))) return

    const upstream = sendOn(from, url, body)
    // A write goes on to the server though its sender has given up, as it would on a network.
    if (!isWrite) response.once('close', () => upstream.destroy())
    const [reply]: IncomingMessage[] = await once(upstream, 'response')
    if (!reply || !response.socket?.writable) return void upstream.destroy()
    response.writeHead(reply.statusCode ?? 502, headersOf(reply)).flushHeaders()
    attempt.isAnswered = true
    if (isApi && !isWrite) network.reads.answered++
    if (!isApi) reply.on('data', (part) => note(network.bypassed.received, url, part))
    await pipeline(reply, response)
  }

  async function upgrade(from: IncomingMessage, socket: Duplex, url: URL): Promise<void> {
    const isApi = isUnder(file.api, url)
    if (isApi && !beginReading(socket, () => socket.destroy())) return
    const upstream = sendOn(from, url).once('response', () => socket.destroy())
    const [reply, server, head] = (await once(upstream, 'upgrade')) as [
      IncomingMessage,
      Duplex,
      Buffer,
    ]
    server.on('error', () => {}).once('close', () => socket.end())
    if (socket.destroyed) return void server.destroy()
    socket.once('close', () => server.destroy()).once('end', () => socket.destroy())
    const headers = Object.entries(reply.headers).map(([name, value]) => `${name}: ${value}\r\n`)
    socket.write(`HTTP/1.1 101 Switching Protocols\r\n${headers.join('')}\r\n`)
    server.unshift(head)
    if (isApi) network.reads.answered++
    else server.on('data', (part) => note(network.bypassed.received, url, part))
    server.pipe(socket)

    let turn = Promise.resolve()
    socket.on('data', (part: Buffer) => {
      if (!isApi || (carrier ?? 'socket') !== 'socket') return void server.write(part)
      const attempt: Try = {
        carrier: 'socket',
        holds: () => true,
        isAbandoned: () => socket.destroyed,
        deliver: async () => void server.write(part),
        isAnswered: false,
      }
      network.tries.push(attempt)
      const fate = network.rule(attempt)
      turn = turn.then(async () => {
        if ((await fate) === 'pass' && !socket.destroyed) server.write(part)
        else socket.destroy()
      })
    })
  }

  function admits({ hostname }: URL): boolean {
    const isAllowed = mayReach(hostname, file.hosts)
    if (!isAllowed) network.refusedHosts.add(hostname)
    return isAllowed
  }

  const network: Network = {
    ...(await listen({ admits, request, upgrade })),
    tries: [],
    rule: pass,
    reads: { answered: 0, failed: 0 },
    bypassed: { sent: new Map(), received: new Map() },
    refusedHosts: new Set(),
    hold() {
      const { opened, open } = gate()
      let outcome: Fate = 'pass'
      network.rule = (write) => opened.then(() => (write.isAbandoned() ? 'lose' : outcome))
      return (fate = 'pass') => {
        outcome = fate
        open()
      }
    },
    cut() {
      isCut = true
      network.rule = () => 'lose'
      for (const fail of reading) fail()
      reading.clear()
    },
    restore() {
      isCut = false
      network.rule = pass
    },
  }
  return network
}
