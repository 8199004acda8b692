import { isUtf8 } from 'node:buffer'
import { MAX_BODY_BYTES, type Operation } from '@write-patterns/model/wire'
import {
  changesFormat,
  createWriter,
  type Format,
  Rejected,
  restFormat,
  tanstackFormat,
  type WriterOptions,
} from '@write-patterns/writer'
import express, {
  type ErrorRequestHandler,
  type Request,
  type RequestHandler,
  type Response,
  Router,
} from 'express'

export type ContextOf<Context> = (request: Request) => Context | Promise<Context>

const readJson: RequestHandler[] = [
  // Another site's form can post text/plain without asking, but never application/json.
  (request, _response, next) => {
    if (request.is('json')) return next()
    throw new Rejected('malformed', 'Send a JSON body, with Content-Type: application/json.')
  },
  express.json({
    limit: MAX_BODY_BYTES,
    strict: false,
    verify(_request, _response, bytes, encoding): void {
      // The parser would quietly store U+FFFD in place of each bad byte.
      if (encoding === 'utf-8' && !isUtf8(bytes)) throw new Error('Not UTF-8')
    },
  }),
]

/** REST routes for each table, `/changes` for batches, and `/mutations` for TanStack DB. */
export function writeRoutes<Context>(
  options: WriterOptions<Context>,
  contextOf: ContextOf<Context>,
): Router {
  const writer = createWriter(options)
  const router = Router()

  // Only the right user may be told that a write is rejected, even for a body that cannot be read.
  const userFirst: ErrorRequestHandler = async (error, request, _response, next) => {
    await contextOf(request)
    next(error)
  }
  const readBody = [...readJson, userFirst]

  function applyOne(formatOf: (request: Request) => Format): RequestHandler {
    return async (request, response) => {
      const context = await contextOf(request)
      const transactions = formatOf(request)(request.body, request.get('Idempotency-Key'))
      const [result] = await writer.apply(transactions, context)
      if (result?.status === 'rejected') throw new Rejected(result.error.code, result.error.message)
      response.json({ txid: result?.txid, silent: result?.silent })
    }
  }

  router.post('/changes', ...readBody, async (request: Request, response: Response) => {
    const context = await contextOf(request)
    response.json({ results: await writer.apply(changesFormat(request.body), context) })
  })
  router.post(
    '/mutations',
    ...readBody,
    applyOne(() => tanstackFormat),
  )

  for (const { name, key } of options.tables) {
    const rowPath = `/${name}/${key.map((column) => `:"${column}"`).join('/')}`
    const rest = (operation: Operation): RequestHandler =>
      applyOne((request) => restFormat(name, operation, request.params))

    router.post(`/${name}`, ...readBody, rest('insert'))
    router.patch(rowPath, ...readBody, rest('update'))
    router.delete(rowPath, rest('delete'))
  }
  return router
}
