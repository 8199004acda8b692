import { Unsettled } from '../http/retry.ts'

const STRIPPED: string =
  "The replies lack Electric's headers (electric-*). A proxy may be removing them, or CORS not exposing them."
const NOT_A_SHAPE: string =
  'Something other than the API is answering, such as a proxy or a login page.'

const REPLAYED: string =
  'The same old reply keeps coming back. A cache may be ignoring the query in the URL.'
const MOST_REPEATS: number = 3
const HAS_NEWS: RegExp = /"(operation|event|snapshot-end)"/

/** Checks one stream's replies, and mends what Electric's client would trip over. */
export function createVet(asText: boolean): (url: URL, response: Response) => Promise<Response> {
  let repeats = 0

  return async (url, response) => {
    const body = await response.text()
    const { headers, status, ok } = response
    const isMessages = /^\s*\[/.test(body)
    const refuse = (reason: string): Unsettled => new Unsettled(response, undefined, reason)

    if (!ok && !(status === 409 && isMessages)) throw new Unsettled(response, parsed(body))
    if (ok) {
      if (!isMessages) throw refuse(NOT_A_SHAPE)
      const isLive = url.searchParams.has('live')
      // Electric gives a cursor to long polls alone, and a new one unless readers share a poll.
      const cursor = headers.get('electric-cursor')
      repeats =
        isLive && cursor === url.searchParams.get('cursor') && !HAS_NEWS.test(body)
          ? repeats + 1
          : 0
      const isMisplaced = !isLive && cursor && !headers.has('electric-schema')
      if (repeats >= MOST_REPEATS || isMisplaced || isOldNews(url, headers, body))
        throw refuse(REPLAYED)

      const needed = ['handle', 'offset', isLive ? 'cursor' : 'schema']
      if (!needed.every((name) => headers.has(`electric-${name}`))) throw refuse(STRIPPED)
      keepOffsetIfEmpty(url, headers, body)
    }

    const columns = headers.get('electric-schema')
    if (columns) headers.set('electric-schema', asText ? '{}' : allowNulls(columns))
    return new Response(body, response)
  }
}

/** Changes that do not lead past the offset that was asked for have been applied already. */
function isOldNews({ searchParams }: URL, headers: Headers, body: string): boolean {
  const [asked, given] = [searchParams.get('offset'), headers.get('electric-offset')]
  if (!asked || !given || asked === '-1' || !HAS_NEWS.test(body)) return false
  if (searchParams.get('handle') !== headers.get('electric-handle')) return false
  return !isAfter(given, asked)
}

/** Of two offsets. The digits of each part compare as a number, and "inf" after them all. */
export const isAfter = (offset = '', other = ''): boolean =>
  offset.localeCompare(other, 'en', { numeric: true }) > 0

/** While it writes a large transaction, Electric can give an offset beyond rows that it has not sent. */
function keepOffsetIfEmpty(url: URL, headers: Headers, body: string): void {
  const asked = url.searchParams.get('offset') ?? '-1'
  const isInSnapshot = asked === '-1' || headers.get('electric-offset')?.startsWith('0_')
  if (isInSnapshot || HAS_NEWS.test(body)) return
  headers.set('electric-offset', asked.startsWith('0_') ? '0_inf' : asked)
}

/** The client throws at a NULL in a column that was NOT NULL, even as one element of an array. */
function allowNulls(columns: string): string {
  return JSON.stringify(JSON.parse(columns), (key, value) =>
    key === 'not_null' && value === true ? false : value,
  )
}

function parsed(body: string): unknown {
  try {
    return JSON.parse(body)
  } catch {
    return undefined
  }
}
