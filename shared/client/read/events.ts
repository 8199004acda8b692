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

/** `quiet` and `over` say nothing against streams. `held` means that this way may not carry them. */
export type Ending = 'quiet' | 'over' | 'held'

/**
 * Electric's stream never gets past the end of the log's chunk in which it began, and does not say
 * so. Any change may have been that chunk's last, so a stream that is quiet after one is given up,
 * unless the API says that it sees to this.
 */
const QUIET_MS: number = 1000

/**
 * Turns a stream of server-sent events into the replies that long polls would have got: all the
 * whole transactions that have come since the last. So one piece of code checks and applies both.
 * It ends when the stream does, or when something that is due has not come within `patienceMs`.
 */
export async function* asPollReplies(
  { body, headers }: Response,
  patienceMs: number,
): AsyncGenerator<Response, Ending> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader()
  const events: Event[] = []
  let unfinished = ''
  let hasBegun = false
  let quietAt: number | undefined

  while (reader) {
    // The API begins with a comment. Later, what is due is the rest of a transaction.
    const isMoreDue = !hasBegun || events.length > 0 || unfinished !== ''
    const idleMs = quietAt ? quietAt - performance.now() : LIVE_SILENCE_MS
    const { text, isLate } = await readWithin(isMoreDue ? patienceMs : idleMs, reader)
    if (isLate && isMoreDue) return 'held'
    if (isLate && quietAt) return 'quiet'
    if (text === undefined) break
    hasBegun = true
    // Electric puts each message on one line. The other lines are blank, or comments.
    const lines = (unfinished + text).split('\n')
    unfinished = lines.pop() ?? ''
    for (const line of lines) if (line.startsWith('data:')) events.push(parse(line.slice(5)))

    const whole = events.splice(0, events.findLastIndex(isUpToDate) + 1)
    const changes = whole.filter((event) => !isUpToDate(event)).map((event) => event.headers)
    // There is no telling the offset after such a message. A poll's reply names its own.
    if (changes.some(({ lsn }) => !lsn)) return 'held'
    const last = changes.at(-1)
    if (!last) continue

    const reply = new Response(`[${whole.map(({ json }) => json)}]`, { headers })
    reply.headers.set('electric-offset', `${last.lsn}_${last.op_position}`)
    reply.headers.set('electric-up-to-date', '')
    yield reply
    if (!headers.has('X-Stream-Renews')) quietAt = performance.now() + QUIET_MS
  }
  return hasBegun ? 'over' : 'held'
}

function parse(json: string): Event {
  return { ...eventSchema.parse(JSON.parse(json)), json }
}

function isUpToDate({ headers }: Event): boolean {
  return headers.control === 'up-to-date'
}

/** Gives no text if the stream ends, breaks or stays silent. */
async function readWithin(
  milliseconds: number,
  reader: ReadableStreamDefaultReader<string>,
): Promise<{ text: string | undefined; isLate: boolean }> {
  let isLate = false
  const timer = setTimeout(() => {
    isLate = true
    reader.cancel().catch(() => {})
  }, milliseconds)
  const read = await reader.read().catch(() => undefined)
  clearTimeout(timer)
  return { text: read?.value, isLate }
}
