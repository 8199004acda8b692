import { isEventStream } from '@write-patterns/client/http/request'
import { eitherSignal } from '@write-patterns/client/state/waiting'
import { subscribe } from 'valtio/vanilla'
import { type Poll, polls } from '../timeline/polls.ts'
import { noteTry } from '../timeline/tries.ts'
import { faults } from './faults.ts'

export const realFetch: (input: RequestInfo | URL, init?: RequestInit) => Promise<Response> =
  window.fetch.bind(window)

/** Spread into the options of a request that the faults must leave alone. */
export const UNFAULTED: object = { unfaulted: true }

const listeners: ((reply: Response) => void)[] = []

/** Hears each reply to a write or a stream. */
export function onReply(listener: (reply: Response) => void): void {
  listeners.push(listener)
}

/** Puts the network controls between the page and its API. The patterns cannot tell. */
export function installFaultyFetch(): void {
  window.fetch = (input, init = {}) => {
    if ('unfaulted' in init) return realFetch(input, init)
    if (input instanceof Request || !new URL(input, location.href).pathname.startsWith('/api/')) {
      return realFetch(input, init)
    }
    const kind = kindOf(new URL(input, location.href), init)
    const poll: Poll | undefined = String(input).includes('/shapes/') ? {} : undefined
    if (poll) polls.newest = poll
    const reply = throughFaults(
      (signal) => {
        if (poll) poll.reached = performance.now()
        return realFetch(input, { ...init, signal })
      },
      kind,
      init.signal,
    )
    if (kind === 'write') noteTry(init, reply)
    return reply.then((response) => {
      if (poll) polls.answered = poll
      if (kind !== 'account') for (const listener of listeners) listener(response)
      return response
    })
  }
}

/** Signing in and out is neither a write nor the stream, so the faults of those pass it by. */
type Kind = 'write' | 'read' | 'account'

function kindOf({ pathname }: URL, { method = 'GET' }: RequestInit): Kind {
  if (pathname.startsWith('/api/auth/')) return 'account'
  return method === 'GET' ? 'read' : 'write'
}

async function throughFaults(
  send: (signal: AbortSignal) => Promise<Response>,
  kind: Kind,
  given?: AbortSignal | null,
): Promise<Response> {
  const cut = new AbortController()
  const signal = eitherSignal(cut.signal, given ?? undefined)
  const check = (): void => void ((faults.offline || faults.down) && cut.abort(lost()))
  // Requests that are already on their way are cut too.
  const unsubscribe = subscribe(faults, check)

  let isOpen = false

  async function travel(isLost: () => boolean, since = performance.now()): Promise<void> {
    if (faults.latency > 0) await pause(since + faults.latency / 2 - performance.now(), signal)
    while (kind === 'read' && faults.stall && !signal.aborted) await nextChange(signal)
    signal.throwIfAborted()
    if (kind === 'write' && isLost()) throw lost()
  }

  try {
    check()
    // Even an empty wait would let a render in ahead of the request.
    if (faults.latency > 0 || faults.stall || faults.loseRequests)
      await travel(() => faults.loseRequests)
    const response = await send(signal)
    isOpen = isEventStream(response)
    const passed = isOpen
      ? heldInTransit(response, (since) => travel(() => false, since), unsubscribe)
      : response
    await travel(() => faults.loseReplies)
    return passed
  } catch (error) {
    isOpen = false
    if (!cut.signal.aborted || faults.offline) throw error
    const body = { error: { code: 'unavailable', message: 'The server is down.' } }
    // Not Response.json, which Safari 16 lacks.
    const headers = { 'Content-Type': 'application/json', 'Retry-After': '1' }
    return new Response(JSON.stringify(body), { status: 503, headers })
  } finally {
    if (!isOpen) unsubscribe()
  }
}

/** Each part of an open stream makes its own way, counted from when it came. */
function heldInTransit(
  response: Response,
  travel: (since: number) => Promise<void>,
  onEnd: () => void,
): Response {
  type Stamped = { part: Uint8Array; since: number }
  const stamp = new TransformStream<Uint8Array, Stamped>(
    { transform: (part, next) => next.enqueue({ part, since: performance.now() }) },
    undefined,
    { highWaterMark: Number.POSITIVE_INFINITY },
  )
  const hold = new TransformStream<Stamped, Uint8Array>({
    transform: ({ part, since }, next) => travel(since).then(() => next.enqueue(part)),
  })
  response.body?.pipeThrough(stamp).pipeTo(hold.writable).then(onEnd, onEnd)
  return new Response(hold.readable, response)
}

/** What a browser throws for a failed connection. */
function lost(): TypeError {
  return new TypeError('Failed to fetch')
}

function pause(milliseconds: number, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, signal.aborted ? 0 : milliseconds)
    signal.addEventListener('abort', resolve)
  })
}

function nextChange(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = subscribe(faults, done)
    signal.addEventListener('abort', done)
    function done(): void {
      unsubscribe()
      resolve()
    }
  })
}
