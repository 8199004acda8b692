import { keepTrying } from '@write-patterns/client/retry'
import { v4 as uuid } from 'uuid'
import {
  type Call,
  type Database,
  EVERYTHING,
  type Event,
  type Failure,
  type Request,
} from './protocol.ts'

export interface Roles {
  /** Called if this tab becomes the leader. `until` aborts if the database then fails. */
  lead(db: Database, until: AbortSignal): void
  /** Called with no message when the database has opened after all. */
  onProblem(message?: string): void
}

interface Waiting {
  call: Call
  resolve(rows: unknown[]): void
  reject(error: Error): void
}

const UNAVAILABLE: string = 'The local database is not available'

/**
 * One database for every tab. The tab that holds a lock runs it in a worker, and the others call it
 * there. When that tab goes, another takes over, and unanswered calls are made again.
 */
export function connect(name: string, { lead, onProblem }: Roles): Database {
  const waiting = new Map<string, Waiting>()
  const listeners: [channel: string, (payload: string) => void][] = []
  const failed = new AbortController()
  const channel = new BroadcastChannel(name)
  let worker: Worker | undefined
  let session: string | undefined

  function post(call: Call): void {
    const port = worker ?? channel
    port.postMessage({ ...call, session } satisfies Request)
  }

  function send(call: Call): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      failed.signal.throwIfAborted()
      waiting.set(call.id, { call, resolve, reject })
      post(call)
    })
  }

  function receive(event: Event): void {
    if (event.type === 'opened' && event.session !== session) {
      session = event.session
      onProblem()
      for (const { call } of waiting.values()) post(call)
      if (worker) lead(db, failed.signal)
      for (const [, listener] of listeners) listener(EVERYTHING)
    }
    if (event.type === 'notify') {
      for (const [heard, listener] of listeners)
        if (heard === event.channel) listener(event.payload)
    }
    if (event.type === 'reply') {
      if (event.rows) waiting.get(event.id)?.resolve(event.rows)
      else waiting.get(event.id)?.reject(new Error(event.error))
      waiting.delete(event.id)
    }
  }

  function fail(reason: string): void {
    channel.close()
    failed.abort(new Error(`${UNAVAILABLE}.`))
    for (const { reject } of waiting.values()) reject(failed.signal.reason)
    onProblem(`${UNAVAILABLE}, so nothing can be saved here. ${reason}`)
  }

  /** Runs the worker until it fails. Throws if that was only a failure to load. */
  async function takeOver(): Promise<void> {
    const own = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name })
    worker = own
    const { message, isFinal } = await new Promise<Failure>((resolve) => {
      own.onerror = () => resolve({ message: 'Its code did not load.', isFinal: false })
      own.onmessage = ({ data }) => (data.type === 'failed' ? resolve(data) : receive(data))
    })
    own.terminate()
    worker = undefined

    if (isFinal) return fail(message)
    onProblem(`${UNAVAILABLE} yet, so nothing is saved until it loads. ${message}`)
    throw new Error(message)
  }

  const db: Database = {
    query: (...statement) => send({ type: 'query', id: uuid(), statements: [statement] }),
    transact: (id, statements) => send({ type: 'transact', id, statements }),
    listen: (heard, listener) => void listeners.push([heard, listener]),
  }

  // The leader hears its own worker directly.
  channel.onmessage = ({ data }) => worker || receive(data)
  // Any call makes a worker that is already running introduce itself.
  db.query('SELECT').catch(() => {})
  requireLocks().then(
    () => keepTrying(() => navigator.locks.request(name, takeOver)),
    (error: Error) => fail(error.message),
  )
  return db
}

async function requireLocks(): Promise<void> {
  if (!navigator.locks) throw new Error('This browser offers Web Locks only on HTTPS or localhost.')
  // This is refused where site data is blocked.
  await navigator.locks.query()
}
