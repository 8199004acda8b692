import type { Trouble } from '@write-patterns/model/trouble'
import type { Connection } from './connection.ts'
import { NoReply } from './request.ts'
import { Unsettled } from './retry.ts'

// A hiccup is not worth a word. Both of these leave time to speak within ten seconds.
const BAD_REPLY_GRACE_MS: number = 3000
const NO_REPLY_GRACE_MS: number = 7000
const PROBE_MS: number = 2500

const NO_REPLY: Trouble = {
  message: 'The requests get no reply, though the server can be reached.',
}

export interface Alarm {
  /** A request that should be answered promptly has set out. */
  started(): void
  /** Its reply has begun. That ends a wait, but not a run of failures. */
  heard(): void
  failed(error: unknown): void
  succeeded(): void
}

/** All the tries since the last success. */
interface Run {
  timers: ReturnType<typeof setTimeout>[]
  /** The longest grace that has run out. */
  lasted: number
  error?: unknown
}

/** Turns a run of failures into a sentence for the person. Having no network is no trouble. */
export function createAlarm(connection: Connection, report: (trouble?: Trouble) => void): Alarm {
  let current: Run | undefined
  let said: string | undefined

  function say(trouble?: Trouble): void {
    if (JSON.stringify(trouble) !== said && !connection.closed.aborted) report(trouble)
    said = JSON.stringify(trouble)
  }

  async function judge(run: Run): Promise<void> {
    const { error, lasted } = run
    let trouble = explain(error)
    // Waiting will not sign anyone in.
    if (lasted < BAD_REPLY_GRACE_MS && trouble?.status !== 401) return
    if (!trouble && lasted >= NO_REPLY_GRACE_MS && (await hasNetwork(connection)))
      trouble = NO_REPLY
    if (run === current && !explain(run.error) === !explain(error)) say(trouble)
  }

  function start(): Run {
    const timers = [BAD_REPLY_GRACE_MS, NO_REPLY_GRACE_MS].map((lasted) =>
      setTimeout(() => judge(Object.assign(run, { lasted })), lasted),
    )
    const run: Run = { timers, lasted: 0 }
    return run
  }

  function succeeded(): void {
    for (const timer of current?.timers ?? []) clearTimeout(timer)
    current = undefined
    say()
  }

  return {
    succeeded,
    started() {
      current ??= start()
    },
    heard() {
      if (!current?.error) succeeded()
    },
    failed(error) {
      current ??= start()
      void judge(Object.assign(current, { error }))
    },
  }
}

/** Undefined when no reply came: only a probe can tell whether that is for want of a network. */
function explain(error: unknown): Trouble | undefined {
  if (error instanceof Unsettled) return { message: error.message, status: error.status }
  if (!(error instanceof Error) || error instanceof NoReply) return undefined
  return error.name === 'AbortError' ? undefined : { message: error.message }
}

export async function hasNetwork({ url, request, closed }: Connection): Promise<boolean> {
  if (globalThis.navigator?.onLine === false) return false
  return request(url('health'), { signal: closed }, PROBE_MS).then(
    () => true,
    (error) => !(error instanceof NoReply),
  )
}
