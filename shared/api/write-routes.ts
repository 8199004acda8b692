import type { Operation } from '@write-patterns/model/wire'
import {
  changesFormat,
  createWriter,
  type Format,
  Rejected,
  restFormat,
  tanstackFormat,
  type WriterOptions,
} from '@write-patterns/writer'
import {
  type ErrorRequestHandler,
  type Request,
  type RequestHandler,
  type Response,
  Router,
} from 'express'
import * as z from 'zod'
import { readJson } from './read-json.ts'

export type ContextOf<Context> = (request: Request) => Context | Promise<Context>

const withdrawalSchema = z.object({ id: z.guid() })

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
      const transactions = formatOf(request)(request.body, keyOf(request))
      // A body that cannot be read may have been damaged on the way, so its key stays unused.
      for (const { writes } of transactions) if (writes instanceof Rejected) throw writes
      const [result] = await writer.apply(transactions, context)
      if (result?.status === 'rejected') {
        throw new Rejected(result.error.code, result.error.message, result.error.fields)
      }
      response.json({ txid: result?.txid, silent: result?.silent })
    }
  }

  const withdraw: RequestHandler = async (request, response, next) => {
    // An app's own table of this name keeps its route, for any row that is more than an id.
    const isTable = options.tables.some(({ name }) => name === 'withdrawals')
    if (isTable && !withdrawalSchema.strict().safeParse(request.body).success) return next()

    const context = await contextOf(request)
    const id = withdrawalSchema.safeParse(request.body).data?.id
    if (!id) throw new Rejected('malformed', 'The body must hold the id to withdraw, a UUID.')
    response.json(await writer.withdraw(id, context))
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
  router.post('/withdrawals', ...readBody, withdraw)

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

/** The URL comes first, since a proxy may drop the header, or put in one of its own. */
export function keyOf(request: Request): string | undefined {
  const inUrl = new URL(request.url, 'http://api').searchParams.get('idempotency_key')
  return inUrl ?? request.get('Idempotency-Key')
}
