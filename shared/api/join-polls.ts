import type { RequestListener, ServerResponse } from 'node:http'

/** A shape route emits these on its response, as a public shape's long poll begins and ends. */
export const PUBLIC_POLL: symbol = Symbol('public poll')
export const PUBLIC_REPLY: symbol = Symbol('public reply')

/** A larger reply is worth compressing, which is up to the app. */
const MAX_COPIED_BYTES: number = 1024

/**
 * Does in front of an app what a CDN would. A request that is the same as a public shape's poll in
 * progress waits for a copy of that reply, and never enters the app or any of its middleware.
 * Those that do enter still share one poll to the sync service, through `createSharedPoll`.
 */
export function joinPolls(app: RequestListener): RequestListener {
  const waiting = new Map<string, Set<ServerResponse>>()

  function lead(key: string, leader: ServerResponse): void {
    if (waiting.has(key) || leader.destroyed) return
    const followers = new Set<ServerResponse>()
    waiting.set(key, followers)

    // Straight to the app: led by one another in turn, they would wait for as many replies.
    function handOver(): void {
      waiting.delete(key)
      for (const follower of followers) app(follower.req, follower)
    }
    leader.once('close', handOver).once(PUBLIC_REPLY, (body: Buffer) => {
      leader.off('close', handOver)
      if (body.length > MAX_COPIED_BYTES || leader.hasHeader('Set-Cookie')) return handOver()
      waiting.delete(key)
      const headers = leader.getHeaders()
      for (const follower of followers) follower.writeHead(leader.statusCode, headers).end(body)
    })
  }

  return (request, response) => {
    const { host, origin, authorization, cookie } = request.headers
    const key = [request.method, request.url, host, origin, authorization, cookie].join('\n')
    const followers = waiting.get(key)

    if (followers) {
      followers.add(response)
      response.on('close', () => followers.delete(response))
    } else {
      response.once(PUBLIC_POLL, () => lead(key, response))
      app(request, response)
    }
  }
}
