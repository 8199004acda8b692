import { createServer, type Server } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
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

  return {
    server: tls ? createSecureServer(tls, app) : createServer(app),
    app,
    open(): void {
      isOpen = true
    },
  }
}
