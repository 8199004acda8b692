import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { ask, type Electric } from './electric.ts'

export type Head = Pick<IncomingMessage, 'statusCode' | 'headers'>
export type Reply = Head & { body: Buffer }

interface Poll {
  reply: Promise<Reply>
  readers: number
  cancel(): void
}

export type SharedPoll = (
  query: URLSearchParams,
  onLeave: (leave: () => void) => void,
) => Promise<Reply>

// These only steer caches. Readers that differ in nothing else are waiting for the same answer.
const CACHE_PARAMS: string[] = ['cursor', 'cache-buster', 'expired_handle']

/** Time for the followers of a reader who has left to take its place, and not wait all over again. */
const LINGER_MS: number = 250

/** Lets everyone who waits at the same place in the same shape share one long poll. */
export function createSharedPoll(electric: Electric): SharedPoll {
  const polls = new Map<string, Poll>()

  function start(key: string, query: URLSearchParams): Poll {
    const { reply: head, cancel } = ask(electric, `shape?${query}`)
    const reply = head.then(readWhole).finally(() => forget(key, poll))
    const poll: Poll = { reply, readers: 0, cancel }
    polls.set(key, poll)
    return poll
  }

  function forget(key: string, poll: Poll): boolean {
    return polls.get(key) === poll && polls.delete(key)
  }

  return (query, onLeave) => {
    const params = new URLSearchParams(query)
    for (const name of CACHE_PARAMS) params.delete(name)
    const key = params.toString()

    const poll = polls.get(key) ?? start(key, query)
    poll.readers++
    onLeave(() => {
      if (--poll.readers > 0 || polls.get(key) !== poll) return
      setTimeout(() => poll.readers === 0 && forget(key, poll) && poll.cancel(), LINGER_MS)
    })
    return poll.reply
  }
}

export async function readWhole(reply: IncomingMessage): Promise<Reply> {
  const chunks: Buffer[] = []
  reply.on('data', (chunk: Buffer) => chunks.push(chunk))
  await once(reply, 'end')
  return { statusCode: reply.statusCode, headers: reply.headers, body: Buffer.concat(chunks) }
}
