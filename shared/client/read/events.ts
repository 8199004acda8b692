import { LATE, within } from '../state/waiting.ts'
import { isUpToDate, type Message, messageSchema } from './batch.ts'
import { isAfter, type Reply } from './reply.ts'

/** When nothing changes, Electric answers a long poll after 20 s, and sends a stream a comment every 21. */
export const LIVE_SILENCE_MS: number = 25_000
// Electric's stream never gets past the end of the log's chunk in which it began, and does not say
// so. So a stream that is quiet after a change is given up, unless the API says that it sees to this.
const QUIET_MS: number = 1000

/** Whole transactions, and then why it ended. Only `held` says that this way may not carry streams. */
export type Events = AsyncGenerator<Reply, 'quiet' | 'over' | 'held'>

/** Reads server-sent events until they end, or something that is due has not come within `patienceMs`. */
export async function* readEvents(response: Response, last: Reply, patienceMs: number): Events {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
  const cursor = response.headers.get('electric-cursor') ?? last.cursor
  const arrived: Message[] = []
  let unfinished: string | undefined
  let quietAt: number | undefined

  while (reader) {
    // The API begins with a comment. Later, what is due is the rest of a transaction.
    const isMoreDue = unfinished !== '' || arrived.length > 0
    const idleMs = quietAt ? quietAt - performance.now() : LIVE_SILENCE_MS
    const reading = reader.read().then(({ value }) => value)
    const text = await within(isMoreDue ? patienceMs : idleMs, reading).catch(() => undefined)
    if (text === LATE) return isMoreDue ? 'held' : quietAt ? 'quiet' : 'over'
    if (text === undefined) break
    // Electric puts each message on one line. The other lines are blank, or comments.
    const lines = `${unfinished ?? ''}${text}`.split('\n')
    unfinished = lines.pop()
    for (const line of lines)
      if (line.startsWith('data:')) arrived.push(messageSchema.parse(JSON.parse(line.slice(5))))

    const messages = arrived.splice(0, arrived.findLastIndex(isUpToDate) + 1)
    const changes = messages.filter((each) => !isUpToDate(each)).map(({ headers }) => headers)
    const end = changes.at(-1)
    if (!end) continue
    const offset = `${end.lsn}_${end.op_position}`
    // It may be a replay, or have a message with no offset. A poll's reply will say more.
    if (changes.some(({ lsn }) => !lsn) || !isAfter(offset, last.offset)) return 'held'
    last = { ...last, messages, cursor, offset }
    yield last
    if (!response.headers.has('X-Stream-Renews')) quietAt = performance.now() + QUIET_MS
  }
  return unfinished === undefined ? 'held' : 'over'
}
