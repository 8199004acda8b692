import { MAX_BODY_BYTES } from '@write-patterns/model/wire'
import { Rejected } from '@write-patterns/writer'
import express, { type RequestHandler } from 'express'
import { encodingOf } from './encoding.ts'

// Another site's form can post text/plain without asking, but never one of these.
const JSON_TYPE: RegExp = /^(application|text)\/([\w.+-]+[+-])?json\s*([;,]|$)/i

export const readJson: RequestHandler[] = [
  (request, _response, next) => {
    if (JSON_TYPE.test(request.get('Content-Type') ?? '')) return next()
    throw new Rejected('malformed', 'Send a JSON body, with Content-Type: application/json.')
  },
  express.raw({ type: () => true, limit: MAX_BODY_BYTES }),
  (request, _response, next) => {
    // The app's own parser may have come first.
    if (Buffer.isBuffer(request.body)) request.body = parse(request.body)
    next()
  },
]

function parse(bytes: Buffer): unknown {
  try {
    // The bytes decide, since a `charset` may be a proxy's guess.
    return JSON.parse(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes))
  } catch {
    throw new Rejected('malformed', 'The body is not valid JSON in UTF-8.')
  }
}
