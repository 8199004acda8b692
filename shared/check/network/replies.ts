import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http'

/**
 * Makes the request fail in the page as a network error. If the connection just closed, Chromium
 * might send the request again by itself, unseen by the app. It never does after a malformed reply.
 */
export function breakOff(response: ServerResponse): void {
  if (response.headersSent) response.destroy()
  else response.socket?.end('HTTP/1.1 502 Lost\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n')
}

/** An error as a gateway or an overloaded server gives it, readable from another origin too. */
export function sendError(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
): void {
  const isGateway = status === 502 || status === 504
  const message = STATUS_CODES[status]
  response.writeHead(status, {
    'content-type': isGateway ? 'text/html' : 'application/json',
    'access-control-allow-origin': request.headers.origin ?? '*',
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': 'retry-after',
    ...((status === 429 || status === 503) && { 'retry-after': '1' }),
  })
  const error = { code: 'unavailable', message }
  response.end(isGateway ? `<h1>${status} ${message}</h1>` : JSON.stringify({ error }))
}
