import { rejectionStatus } from '@write-patterns/model/statuses'
import { logFault, Rejected, TryAgain } from '@write-patterns/writer'
import type { ErrorRequestHandler, Response } from 'express'
import * as z from 'zod'
import { WrongUser } from './named-user.ts'
import { UnsupportedShape } from './shape-where.ts'
import { Unauthorized } from './unauthorized.ts'

export function sendError(response: Response, status: number, code: string, message: string): void {
  if (status === 503) response.set('Retry-After', '1')
  response.status(status).set('Cache-Control', 'no-store').json({ error: { code, message } })
}

/** How Express and its body parser report a request that they cannot read. */
const unreadableSchema = z.object({
  status: z.number().min(400).max(499),
  type: z.string().optional(),
})

export const handleErrors: ErrorRequestHandler = (error, _request, response, next) => {
  if (response.headersSent) return next(error)
  if (error instanceof Rejected) {
    const status = rejectionStatus[error.code]
    return void response.status(status).set('Cache-Control', 'no-store').json({ error })
  }
  if (error instanceof WrongUser) return sendError(response, 401, 'wrong_user', error.message)
  if (error instanceof Unauthorized) return sendError(response, 401, 'unauthorized', error.message)
  if (error instanceof TryAgain) return sendError(response, 503, 'unavailable', error.message)
  if (error instanceof UnsupportedShape) {
    logFault(error.message)
    return sendError(response, 400, 'unsupported_shape', error.message)
  }

  const unreadable = unreadableSchema.safeParse(error).data
  if (unreadable?.status === 413) {
    return sendError(response, 413, 'too_large', 'A request body may be at most 1 MiB.')
  }
  // A body that was cut short is the network's doing, and must not reject the write for good.
  if (unreadable?.type === 'request.aborted' || unreadable?.type === 'request.size.invalid') {
    return sendError(response, 503, 'unavailable', 'The request did not arrive whole. Try again.')
  }
  if (unreadable) {
    const message = unreadable.type
      ? 'The body is not valid JSON in UTF-8.'
      : 'The URL is not valid.'
    return sendError(response, 400, 'malformed', message)
  }

  console.error(error)
  sendError(response, 500, 'internal', 'Something went wrong on the server. Try again.')
}
