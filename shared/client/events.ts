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
 */
export async function* asPollReplies(
  { headers }: Response,
  texts: AsyncIterable<string>,
): AsyncGenerator<Response, void> {
  const events: Event[] = []
  let unfinished = ''

  for await (const text of texts) {
    // Electric puts each message on one line. The other lines are blank, or comments.
    const lines = (unfinished + text).split('\n')
    unfinished = lines.pop() ?? ''
    for (const line of lines) if (line.startsWith('data:')) events.push(parse(line.slice(5)))

    const whole = events.splice(0, events.findLastIndex(isUpToDate) + 1)
    const last = whole.findLast((event) => event.headers.lsn)?.headers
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

/** A reply's text as it comes, until it ends, breaks or falls silent. */
export async function* textOf(
  { body }: Response,
  firstWithinMs: number,
  onText: () => void,
): AsyncGenerator<string, void> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader()
  if (!reader) return
  for (let limit = firstWithinMs; ; limit = LIVE_SILENCE_MS) {
    const timer = setTimeout(() => reader.cancel().catch(() => {}), limit)
    const { value } = await reader.read().catch(() => ({ value: undefined }))
    clearTimeout(timer)
    if (value === undefined) return
    onText()
    yield value
  }
}
