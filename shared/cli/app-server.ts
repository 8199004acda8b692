import { createServer, IncomingMessage, type Server, ServerResponse } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { joinPolls } from '@write-patterns/api'
import express, { type Express } from 'express'

export interface Tls {
  cert: string
  key: string
}

/** A server for an Express app, which answers 503 until `open` is called. */
export function createAppServer(tls?: Tls): { server: Server; app: Express; open(): void } {
  const app = express().disable('x-powered-by').disable('etag').set('env', 'production')
  let isOpen = false
  app.use((_request, response, next) => {
    if (isOpen) return next()
    const error = { code: 'unavailable', message: 'The server is starting.' }
    response.status(503).set('Retry-After', '1').json({ error })
  })

  // Express changes the prototype of each request and response, which makes V8 slow on both.
  // Made with that prototype from the start, they need no change.
  class AppRequest extends IncomingMessage {}
  class AppResponse extends ServerResponse {}
  app.request = Object.setPrototypeOf(AppRequest.prototype, app.request)
  app.response = Object.setPrototypeOf(AppResponse.prototype, app.response)
  const options = {
    IncomingMessage: AppRequest,
    ServerResponse: AppResponse as typeof ServerResponse,
  }
  const server = tls ? createSecureServer({ ...options, ...tls }) : createServer(options)

  return {
    server: server.on('request', joinPolls(app)),
    app,
    open(): void {
      isOpen = true
    },
  }
}
