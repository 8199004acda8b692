import { keepTrying } from '@write-patterns/client/http/retry'
import { eitherSignal } from '@write-patterns/client/state/waiting'
import type { Blueprint } from '../install/mechanism.ts'
import { EVERYTHING } from '../sync/host.ts'
import type { Call, Event, Failure, Opening, Output, Remote, Request } from './protocol.ts'
import { remote } from './remote.ts'
import { watchLeader } from './watch-leader.ts'

export interface Roles {
  /** Called if this tab becomes the leader. `until` aborts if the database then fails or closes. */
  lead(db: Remote, until: AbortSignal): void
  /** Called with no message when the database has opened after all. */
  onProblem(message?: string): void
  closed: AbortSignal
}

interface Waiting {
  call: Call
  resolve(answers: Output[]): void
  reject(error: Error): void
}

/** Raise it when a tab's calls would no longer suit an earlier version's worker. */
const VERSION: number = 3
const UNAVAILABLE: string = 'The local database is not available'

/**
 * One database for every tab. The tab that holds a lock runs it in a worker, and the others call it
 * there. When that tab goes, another takes over, and unanswered calls are made again.
 */
export function connect(
  name: string,
  blueprint: Blueprint,
  { lead, onProblem, closed }: Roles,
): Remote {
  // Tabs with different tables, versions or params cannot share a database. They take turns instead.
  const { params, ...sql } = blueprint
  const opening: Opening = { name, blueprint, channel: JSON.stringify([name, VERSION, sql]) }
  const waiting = new Map<string, Waiting>()
  const listeners: [channel: string, (payloads: string[]) => void][] = []
  const ended = new AbortController()
  const channel = new BroadcastChannel(opening.channel)
  let worker: Worker | undefined
  let session: string | undefined

  function post(call: Call): void {
    const port = worker ?? channel
    port.postMessage({ ...call, session } satisfies Request)
  }

  function send(call: Call): Promise<Output[]> {
    return new Promise((resolve, reject) => {
      ended.signal.throwIfAborted()
      post(call)
      waiting.set(call.id, { call, resolve, reject })
    })
  }

  function receive(event: Event): void {
    if (event.type === 'started') worker?.postMessage(opening)
    if (
      event.type === 'opened' &&
      event.session !== session &&
      (params ?? event.params) === event.params
    ) {
      session = event.session
      onProblem()
      for (const { call } of waiting.values()) post(call)
      if (worker) lead(db, eitherSignal(ended.signal, closed))
      for (const [, listener] of listeners) listener([EVERYTHING])
    }
    if (event.type === 'notify') {
      for (const [heard, listener] of listeners)
        if (heard === event.channel) listener(event.payloads)
    }
    if (event.type === 'reply') {
      waiting.get(event.id)?.resolve(event.answers)
      waiting.delete(event.id)
    }
  }

  function end(): void {
    channel.close()
    ended.abort(new Error(`${UNAVAILABLE}.`))
    for (const { reject } of waiting.values()) reject(ended.signal.reason)
  }

  function fail(reason: string): void {
    if (ended.signal.aborted) return
    end()
    onProblem(`${UNAVAILABLE}, so nothing can be saved here. ${reason}`)
  }

  /** Runs the worker until it fails. Throws if that was only a failure to load. */
  async function takeOver(): Promise<void> {
    const own = new Worker(new URL('../worker/worker.ts', import.meta.url), { type: 'module' })
    worker = own
    const { message, isFinal } = await new Promise<Failure>((resolve) => {
      ended.signal.onabort = () => resolve({ message: 'It was closed.', isFinal: true })
      own.onerror = () => resolve({ message: 'Its code did not load.', isFinal: false })
      own.onmessage = ({ data }) => (data.type === 'failed' ? resolve(data) : receive(data))
    })
    own.terminate()
    worker = undefined

    if (isFinal) return fail(message)
    onProblem(`${UNAVAILABLE} yet. Writes wait on this device until it loads. ${message}`)
    throw new Error(message)
  }

  const db = remote(send, (heard, listener) => void listeners.push([heard, listener]))

  // The leader hears its own worker directly.
  channel.onmessage = ({ data }) => worker || receive(data)
  // Any call makes a worker that is already running introduce itself.
  watchLeader(
    () => db.query('SELECT'),
    () => !!worker,
    onProblem,
    ended.signal,
  )
  // Calls are answered in order, so writes that were made before this are stored first.
  // It must change a row: only then does its commit store the answers that did not wait for storage.
  const drainAndEnd = (): void =>
    void db.query('UPDATE stored.sender SET sending_through = sending_through').then(end, end)
  if (closed.aborted) end()
  else closed.addEventListener('abort', drainAndEnd)
  requireLocks().then(
    () =>
      keepTrying(
        () => navigator.locks.request(name, { signal: ended.signal }, takeOver),
        ended.signal,
      ),
    (error: Error) => fail(error.message),
  )
  return db
}

async function requireLocks(): Promise<void> {
  if (!navigator.locks) throw new Error('This browser offers Web Locks only on HTTPS or localhost.')
  // This is refused where site data is blocked.
  await navigator.locks.query()
}
