export interface Reply {
  status: number
  headers: Headers
  body: Buffer
}

interface Poll {
  reply: Promise<Reply>
  readers: number
  cancel: AbortController
}

export type SharedPoll = (url: URL, onLeave: (leave: () => void) => void) => Promise<Reply>

// These only steer caches. Readers that differ in nothing else are waiting for the same answer.
const CACHE_PARAMS: string[] = ['cursor', 'cache-buster', 'expired_handle']

/** Lets everyone who waits at the same place in the same shape share one long poll. */
export function createSharedPoll(): SharedPoll {
  const polls = new Map<string, Poll>()

  function start(key: string, url: URL): Poll {
    const cancel = new AbortController()
    const reply = read(url, cancel.signal).finally(() => forget(key, poll))
    const poll: Poll = { reply, readers: 0, cancel }
    polls.set(key, poll)
    return poll
  }

  function forget(key: string, poll: Poll): boolean {
    return polls.get(key) === poll && polls.delete(key)
  }

  return (url, onLeave) => {
    const params = new URLSearchParams(url.searchParams)
    for (const name of CACHE_PARAMS) params.delete(name)
    const key = params.toString()

    const poll = polls.get(key) ?? start(key, url)
    poll.readers++
    onLeave(() => {
      if (--poll.readers === 0 && forget(key, poll)) poll.cancel.abort()
    })
    return poll.reply
  }
}

async function read(url: URL, signal: AbortSignal): Promise<Reply> {
  const response = await fetch(url, { signal })
  const body = Buffer.from(await response.arrayBuffer())
  return { status: response.status, headers: response.headers, body }
}
