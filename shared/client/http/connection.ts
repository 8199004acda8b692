import type { Definitions } from '../named.ts'
import { LATE, within } from '../state/waiting.ts'
import { NoReply, request, SILENCE_MS } from './request.ts'

export interface ConnectionOptions {
  /** Where the API is mounted: a path on this origin, or a whole URL. Default: `/api`. */
  api?: string
  /** What the server's `caller` gives for this user. It answers nobody else under this name. */
  user?: string | undefined
  /** Sent with every request, such as `{room: 'blue'}`. */
  params?: Record<string, string>
  /** Called for every request, so that it can renew a token. */
  headers?(): Record<string, string> | Promise<Record<string, string>>
  /** Set `include` to send cookies to an API on another origin. */
  credentials?: RequestCredentials
  /** How changes arrive. The default is `events`, which falls back to long polls by itself. */
  transport?: 'events' | 'polls' | undefined
}

/** One user's way to the API. Every request, read or write, goes through here. */
export interface Connection {
  readonly options: ConnectionOptions
  /** The options' `params`, as a query. */
  params(): string
  /** `path` is under the API, and can have a query of its own. */
  url(path: string, params?: string): string
  request: typeof request
  readonly definitions?: Definitions
  /** How often a shape has started over. It may then be another database, to which old txids mean nothing. */
  startOvers: { count: number }
  /** Aborts at `close()`. Whatever sends or reads for this user then stops. */
  closed: AbortSignal
  close(): void
}

export function createConnection(options: ConnectionOptions): Connection {
  const closing = new AbortController()
  const params = (): string => `${new URLSearchParams(Object.entries(options.params ?? {}).sort())}`

  return {
    options,
    params,
    url(path, query = params()) {
      const { api = '/api', user } = options
      const joined = `${api.replace(/\/$/, '')}/${path.replace(/^\//, '')}`
      const url = new URL(joined, globalThis.location?.href)
      for (const [name, value] of new URLSearchParams(query)) url.searchParams.append(name, value)
      // Another tab can change the cookie at any moment. With this, the server notices.
      if (user !== undefined) url.searchParams.set('as', user)
      return url.href
    },
    async request(url, init, silenceMs) {
      // A token that cannot be fetched, or never comes, fails its try like any other silence.
      const own = await within(SILENCE_MS, options.headers?.()).catch((error) =>
        Promise.reject(error instanceof TypeError ? new NoReply(error) : error),
      )
      if (own === LATE) throw new NoReply()
      const headers = new Headers(init.headers)
      for (const [name, value] of Object.entries(own ?? {})) headers.set(name, value)
      return request(url, { ...init, headers, credentials: options.credentials }, silenceMs)
    },
    startOvers: { count: 0 },
    closed: closing.signal,
    close: () => closing.abort(),
  }
}
