import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Duplex } from 'node:stream'
import { TLSSocket } from 'node:tls'

export interface Handlers {
  admits(url: URL): boolean
  request(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void>
  upgrade(request: IncomingMessage, socket: Duplex, url: URL): Promise<void>
}

const TLS_HANDSHAKE = 0x16
let certificate: Promise<{ private: string; cert: string }> | undefined

/** A forward proxy on loopback. It opens tunnels, so that HTTPS and WebSockets are seen as plain requests. */
export async function listen(handlers: Handlers): Promise<{ url: string; close(): void }> {
  const sockets = new Set<Duplex>()
  const origins = new WeakMap<Duplex, string>()

  function admitted({ url = '', socket }: IncomingMessage): URL | undefined {
    const address = (origins.get(socket) ?? '') + url
    if (URL.canParse(address) && handlers.admits(new URL(address))) return new URL(address)
    socket.destroy()
  }

  async function openTunnel({ url }: IncomingMessage, socket: Duplex): Promise<void> {
    if (!handlers.admits(new URL(`http://${url}`))) return void socket.destroy()
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    await once(socket, 'readable')
    const first: Buffer = socket.read()
    socket.unshift(first)
    let inner = socket
    if (first[0] === TLS_HANDSHAKE) {
      certificate ??= import('selfsigned').then(({ generate }) => generate())
      const { private: key, cert } = await certificate
      inner = new TLSSocket(socket, { isServer: true, key, cert })
    }
    origins.set(inner, `${inner === socket ? 'http' : 'https'}://${url}`)
    server.emit('connection', inner)
  }

  const server = createServer({ requestTimeout: 0, maxHeaderSize: 2 ** 18 })
    .on('connection', (socket) => {
      if (sockets.has(socket)) return
      sockets.add(socket)
      socket.on('error', () => {}).once('close', () => sockets.delete(socket))
    })
    .on('request', (request, response) => {
      const url = admitted(request)
      if (url) handlers.request(request, response, url).catch(() => response.destroy())
    })
    .on('upgrade', (request, socket) => {
      const url = admitted(request)
      if (url) handlers.upgrade(request, socket, url).catch(() => socket.destroy())
    })
    .on('connect', (request, socket) => openTunnel(request, socket).catch(() => socket.destroy()))
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close()
      for (const socket of sockets) socket.destroy()
    },
  }
}
