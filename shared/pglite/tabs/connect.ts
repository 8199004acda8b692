import { keepTrying } from '@write-patterns/client/http/retry'
import { eitherSignal } from '@write-patterns/client/state/waiting'
import { v4 as uuid } from 'uuid'
import type { Blueprint } from '../install/mechanism.ts'
import { EVERYTHING } from '../sql.ts'
import type { Call, Event, Failure, Opening, Output, Remote } from './protocol.ts'

export interface Connected extends Remote {
  /** Resolves if this tab becomes the leader. Its signal aborts if the database then fails or closes. */
  leading: Promise<AbortSignal>
}

/** Raise it when a tab's calls would no longer suit an earlier version's worker. */
const VERSION: number = 4
const PING_MS: number = 2000
const MOST_MISSED_PINGS: number = 3
const UNAVAILABLE: string = 'The local database is not available'
const NO_LOCKS: string = 'This browser offers Web Locks only on HTTPS or localhost.'
const WAITING: string =
  'Waiting for another tab of this app, which holds the local database. Until it answers, writes here wait, and nothing is shown or synced. If it is not just busy, switch to that tab, or close it.'

/**
 * One database for every tab. The tab that holds a lock runs it in a worker, and the others call it
 * there. When that tab goes, another takes over, and unanswered calls are made again.
 * `onProblem` is called with no message when the database has opened after all.
 */
export function connect(
  name: string,
  blueprint: Blueprint,
  onProblem: (message?: string) => void,
  closed: AbortSignal,
): Connected {
  // Tabs with different tables, versions or params cannot share a database. They take turns instead.
  const { params, ...sql } = blueprint
  const opening: Opening = { name, blueprint, channel: JSON.stringify([name, VERSION, sql]) }
  const waiting = new Map<string, { call: Call; settle(output: Output): void }>()
  const listeners: Parameters<Remote['listen']>[] = []
  const ended = new AbortController()
  const channel = new BroadcastChannel(opening.channel)
  let worker: Worker | undefined
  let session: string | undefined
  let missedPings = 0

  const post = (call: Call): void => (worker ?? channel).postMessage({ ...call, session })

  async function send<Row>(method: Call['method'], args: unknown[]): Promise<Row[]> {
    ended.signal.throwIfAborted()
    const call = { id: uuid(), method, args }
    post(call)
    const output = await new Promise<Output>((settle) => waiting.set(call.id, { call, settle }))
    waiting.delete(call.id)
    if ('error' in output) throw new Error(output.error)
    return output.rows as Row[]
  }

  function receive(event: Event): void {
    if (event.type === 'started') worker?.postMessage(opening)
    if (event.type === 'reply') waiting.get(event.id)?.settle(event.output)
    if (event.type === 'notify') {
      for (const [heard, listener] of listeners)
        if (heard === event.channel) listener(event.payloads)
    }
    if (event.type === 'opened' && event.session !== session) {
      if (params !== undefined && params !== event.params) return
      session = event.session
      onProblem()
      for (const { call } of waiting.values()) post(call)
      for (const [, listener] of listeners) listener([EVERYTHING])
    }
  }

  function end(reason?: string): void {
    if (ended.signal.aborted) return
    channel.close()
    clearInterval(pinging)
    ended.abort(new Error(`${UNAVAILABLE}.`))
    for (const { settle } of waiting.values()) settle({ error: `${UNAVAILABLE}.` })
    if (reason !== undefined) onProblem(`${UNAVAILABLE}, so nothing can be saved here. ${reason}`)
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

    if (isFinal) return end(message)
    onProblem(`${UNAVAILABLE} yet. Writes wait on this device until it loads. ${message}`)
    throw new Error(message)
  }

  async function queueToLead(): Promise<void> {
    if (!navigator.locks) throw new Error(NO_LOCKS)
    // This is refused where site data is blocked.
    await navigator.locks.query()
    const { signal } = ended
    await keepTrying(() => navigator.locks.request(name, { signal }, takeOver), signal)
  }

  // A leader that does not answer is frozen, busy, or has other tables or params. Taking over would
  // not be safe, since on waking it would write its own pages over ours.
  async function ping(): Promise<void> {
    if (missedPings === MOST_MISSED_PINGS) onProblem(WAITING)
    if (missedPings++ > 0) return
    await db.query('SELECT')
    if (missedPings > MOST_MISSED_PINGS) onProblem()
    missedPings = 0
  }

  const db: Connected = {
    leading: new Promise((lead) => {
      listeners.push(['opened', () => worker && lead(eitherSignal(ended.signal, closed))])
    }),
    query: (...args) => send('query', args),
    read: (...args) => send('read', args),
    together: (...args) => send('together', args),
    transact: (...args) => send('transact', args),
    replay: () => send('replay', []),
    scrub: () => send('scrub', []),
    listen: (...listener) => void listeners.push(listener),
  }

  // The leader hears its own worker directly.
  channel.onmessage = ({ data }) => worker || receive(data)
  const pinging = setInterval(() => worker || ping().catch(() => {}), PING_MS)
  // Any call makes a worker that is already running introduce itself.
  ping().catch(() => {})
  // Calls are answered in order, so writes that were made before this are stored first.
  // It must change a row: only then does its commit store the answers that did not wait for storage.
  async function drainAndEnd(): Promise<void> {
    await db.query('UPDATE stored.sender SET sending_through = sending_through').catch(() => {})
    end()
  }
  if (closed.aborted) end()
  else closed.addEventListener('abort', drainAndEnd)
  queueToLead().catch((error: Error) => end(error.message))
  return db
}
