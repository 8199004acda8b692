import type { Response } from 'express'

/** Better Auth's clients read `code` and `message` at the top, and this API's under `error`. */
export function refuse(response: Response, status: number, code: string, message: string): void {
  if (status === 503) response.set('Retry-After', '1')
  response.status(status).set('Cache-Control', 'no-store')
  response.json({ code, message, error: { code, message } })
}
