import * as z from 'zod'
import { LIVE_SILENCE_MS } from './poll.ts'

const eventSchema = z.object({
  headers: z.object({
    control: z.string().optional(),
    lsn: z.string().optional(),
    op_position: z.number().optional(),
  }),
})

type Event = z.infer<typeof eventSchema> & { json: string }

/**
 * Turns a stream of server-sent events into the replies that long polls would have got: all the
 * whole transactions that have come since the last. So one piece of code checks and applies both.
 * It ends when the stream does, or when something that is due has not come within `patienceMs`.
 */
export async function* asPollReplies(
  { body, headers }: Response,
  patienceMs: number,
): AsyncGenerator<Response, void> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader()
  const events: Event[] = []
  let unfinished = ''
  // The API begins with a comment. Later, what is due is the rest of a transaction.
  let isMoreDue = true

  while (reader) {
    const text = await readWithin(isMoreDue ? patienceMs : LIVE_SILENCE_MS, reader)
    if (text === undefined) return
    // Electric puts each message on one line. The other lines are blank, or comments.
    const lines = (unfinished + text).split('\n')
    unfinished = lines.pop() ?? ''
    for (const line of lines) if (line.startsWith('data:')) events.push(parse(line.slice(5)))

    const whole = events.splice(0, events.findLastIndex(isUpToDate) + 1)
    isMoreDue = events.length > 0 || unfinished !== ''
    const changes = whole.filter((event) => !isUpToDate(event)).map((event) => event.headers)
    // There is no telling the offset after such a message. A poll's reply names its own.
    if (changes.some(({ lsn }) => !lsn)) return
    const last = changes.at(-1)
    if (!last) continue

    const reply = new Response(`[${whole.map(({ json }) => json)}]`, { headers })
    reply.headers.set('electric-offset', `${last.lsn}_${last.op_position}`)
    reply.headers.set('electric-up-to-date', '')
    yield reply
  }
}

function parse(json: string): Event {
  return { ...eventSchema.parse(JSON.parse(json)), json }
}

function isUpToDate({ headers }: Event): boolean {
  return headers.control === 'up-to-date'
}

/** Gives undefined if the stream ends, breaks or stays silent. */
async function readWithin(
  milliseconds: number,
  reader: ReadableStreamDefaultReader<string>,
): Promise<string | undefined> {
  const timer = setTimeout(() => reader.cancel().catch(() => {}), milliseconds)
  const read = await reader.read().catch(() => undefined)
  clearTimeout(timer)
  return read?.value
}
