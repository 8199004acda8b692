import type { Server } from 'node:http'
import { join } from 'node:path'
import { type RequestHandler, Router } from 'express'
import helmet from 'helmet'
import sirv from 'sirv'
import { buildIfStale } from './build.ts'
import { ITEM_NAMES } from './copy/items.ts'
import { makeItem } from './copy/registry.ts'
import { builtPage, checkout } from './locations.ts'

export interface Page {
  handler: RequestHandler
  close(): Promise<void>
}

export async function builtPageServer(): Promise<Page> {
  if (checkout) await buildIfStale(checkout)

  const files = sirv(builtPage, {
    etag: true,
    gzip: true,
    setHeaders(response, path): void {
      const isHashed = path.startsWith('/assets/')
      response.setHeader(
        'Cache-Control',
        isHashed ? 'public, max-age=31536000, immutable' : 'no-cache',
      )
    },
  })
  return { handler: Router().use(securityHeaders([]), files), close: async () => {} }
}

export async function devPageServer(
  root: string,
  server: Server,
  allowedHosts: string[] | true,
): Promise<Page> {
  const { createServer } = await import('vite')
  const vite = await createServer({
    root: join(root, 'shared/app'),
    logLevel: 'warn',
    clearScreen: false,
    server: { middlewareMode: true, ws: { server }, allowedHosts },
  })

  // React's hot reload starts from an inline script.
  const router = Router().use(securityHeaders(["'unsafe-inline'"]))
  for (const name of ITEM_NAMES) {
    router.get(`/r/${name}.json`, async (_request, response) => {
      response.json(await makeItem(root, name))
    })
  }
  return { handler: router.use(vite.middlewares), close: () => vite.close() }
}

function securityHeaders(moreScripts: string[]): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      directives: {
        // PGlite links its extensions with eval, and zod compiles its parsers with it.
        scriptSrc: ["'self'", "'unsafe-eval'", ...moreScripts],
        upgradeInsecureRequests: null,
      },
    },
    strictTransportSecurity: false,
  })
}
