import { MAX_BODY_BYTES } from '@write-patterns/model/wire'
import { Rejected } from '@write-patterns/writer'
import express, { type RequestHandler } from 'express'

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
    return JSON.parse(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes))
  } catch {
    throw new Rejected('malformed', 'The body is not valid JSON in UTF-8.')
  }
}

/** JSON starts with an ASCII character or a byte-order mark. A `charset` may be a proxy's guess. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0 || first === 0xfe) return 'utf-16be'
  return second === 0 || first === 0xff ? 'utf-16le' : 'utf-8'
}
