import { v4 as uuid } from 'uuid'
import type { Call, Database, Event, Request } from './protocol.ts'

const OPENING_TRIES: number = 3

export interface Roles {
  /** Called if this tab becomes the leader. `until` aborts if the database then fails. */
  lead(db: Database, until: AbortSignal): void
  onFailure(message: string): void
}

/**
 * One database for every tab. The tab that holds a lock runs it in a worker, and the others call it
 * there. When that tab goes, another takes over, and unanswered calls are made again.
 */
export function connect(name: string, { lead, onFailure }: Roles): Database {
  const waiting = new Map<
    string,
    { call: Call; resolve(rows: unknown[]): void; reject(error: Error): void }
  >()
  const listeners: [channel: string, (payload: string) => void][] = []
  const failed = new AbortController()
  const channel = new BroadcastChannel(name)
  let port: BroadcastChannel | Worker = channel
  let session: string | undefined

  const post = (call: Call): void => port.postMessage({ ...call, session } satisfies Request)

  function receive({ data: event }: MessageEvent<Event>): void {
    if (event.type === 'opened' && event.session !== session) {
      session = event.session
      for (const { call } of waiting.values()) post(call)
      for (const [, listener] of listeners) listener('')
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
    failed.abort(new Error('The local database is not available.'))
    for (const { reject } of waiting.values()) reject(failed.signal.reason)
    onFailure(`The local database is not available, so nothing can be saved here. ${reason}`)
  }

  function send(call: Call): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      failed.signal.throwIfAborted()
      waiting.set(call.id, { call, resolve, reject })
      post(call)
    })
  }

  const db: Database = {
    query: (...statement) => send({ type: 'query', id: uuid(), statements: [statement] }),
    transact: (id, statements) => send({ type: 'transact', id, statements }),
    listen: (heard, listener) => void listeners.push([heard, listener]),
  }

  /** Resolves with the reason when the worker has failed. */
  function runWorker(): Promise<string> {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name })
    port = worker
    return new Promise<string>((resolve) => {
      worker.onerror = () => resolve('Its code did not load. Reload when you are online.')
      worker.onmessage = (event) =>
        event.data.type === 'failed' ? resolve(event.data.message) : receive(event)
    }).finally(() => worker.terminate())
  }

  async function takeOver(): Promise<void> {
    channel.close()
    session = undefined
    const first = runWorker()
    lead(db, failed.signal)
    let reason = await first
    // Opening downloads megabytes, so one broken connection should not be the end of it.
    for (let tries = 1; tries < OPENING_TRIES && !session; tries++) reason = await runWorker()
    fail(reason)
  }

  async function waitToLead(): Promise<void> {
    if (!navigator.locks)
      throw new Error('This browser offers Web Locks only on HTTPS or localhost.')
    await navigator.locks.request(name, takeOver)
  }

  channel.onmessage = receive
  // Any call makes a worker that is already running introduce itself.
  db.query('SELECT').catch(() => {})
  waitToLead().catch((error: Error) => fail(error.message))
  return db
}
