import type { Chunk } from './log.ts'
import { upToDate } from './messages.ts'

const PIECE_LENGTH: number = 64 * 1024

/** A chunk as a JSON array. A short one is a single string, so that its length can be sent. */
export function jsonOf(chunk: Chunk): string | Iterable<string> {
  function* parts(): Iterable<string> {
    let separator = ''
    yield '['
    for (const json of messagesOf(chunk)) {
      yield separator + json
      separator = ','
    }
    yield ']'
  }
  const pieces = inPieces(parts())
  const first = pieces.next().value ?? ''
  function* all(): Iterable<string> {
    yield first
    yield* pieces
  }
  return first.length < PIECE_LENGTH ? first : all()
}

/** A chunk as server-sent events, one for each message. */
export function eventsOf(chunk: Chunk): Iterable<string> {
  function* events(): Iterable<string> {
    for (const json of messagesOf(chunk)) yield `data: ${json}\n\n`
  }
  return inPieces(events())
}

function* messagesOf({ messages, end }: Chunk): Iterable<string> {
  yield* messages
  if (end !== undefined) yield upToDate(end)
}

function* inPieces(parts: Iterable<string>): Generator<string, undefined> {
  let piece = ''
  for (const part of parts) {
    piece += part
    if (piece.length < PIECE_LENGTH) continue
    yield piece
    piece = ''
  }
  if (piece) yield piece
}
