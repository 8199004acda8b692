import {
  type Agent,
  type ClientRequest,
  request as http,
  type IncomingHttpHeaders,
  type IncomingMessage,
} from 'node:http'
import { request as https } from 'node:https'
import { isLoopback } from './addresses.ts'

/**
 * Sends a browser's request on, and asks for a reply that can be read as it is. Without an agent it
 * uses a new connection: a kept one that the server closes just then would be a fault nobody asked for.
 */
export function sendOn(
  request: IncomingMessage,
  url: URL,
  body?: Buffer,
  agent?: Agent,
): ClientRequest {
  const {
    'proxy-connection': _,
    'sec-websocket-extensions': __,
    ...headers
  }: IncomingHttpHeaders = { ...request.headers, 'accept-encoding': 'identity' }
  const send = url.protocol === 'https:' ? https : http
  const options = {
    method: request.method,
    headers,
    agent: agent ?? false,
    // A development server's certificate is self-signed.
    rejectUnauthorized: !isLoopback(url.hostname),
    // Browsers resolve these names themselves, and not every system does.
    ...(url.hostname.endsWith('.localhost') && { hostname: 'localhost' }),
  }
  return send(url, options)
    .on('error', () => {})
    .end(body)
}

/** A reply's headers, without those that are about one connection. */
export function headersOf({ headers }: IncomingMessage): IncomingHttpHeaders {
  const {
    connection: _,
    'keep-alive': __,
    'transfer-encoding': ___,
    'content-length': ____,
    ...rest
  } = headers
  return rest
}
