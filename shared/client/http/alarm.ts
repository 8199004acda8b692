import type { Trouble } from '@write-patterns/model'
import type { Connection } from './connection.ts'
import { NoReply, Unsettled } from './request.ts'

// A hiccup is not worth a word. Both of these leave time to speak within ten seconds.
const BAD_REPLY_GRACE_MS: number = 3000
const NO_REPLY_GRACE_MS: number = 7000
const NO_REPLY: string = 'The requests get no reply, though the server can be reached.'

export interface Alarm {
  /** A request that should be answered promptly has set out. */
  started(): void
  /** Its reply has begun. That ends a wait, but not a run of failures. */
  heard(): void
  failed(error: unknown): void
  succeeded(): void
}

type Timer = ReturnType<typeof setTimeout>
/** All the tries since the last success. `lasted` is the longest grace that has run out. */
type Run = { timers: Timer[]; lasted: number; error?: unknown }

/** Turns a run of failures into a sentence for the person. Having no network is no trouble. */
export function createAlarm(connection: Connection, report: (trouble?: Trouble) => void): Alarm {
  let current: Run | undefined
  let said: string | undefined

  function say(trouble?: Trouble): void {
    if (JSON.stringify(trouble) !== said && !connection.closed.aborted) report(trouble)
    said = JSON.stringify(trouble)
  }

  async function judge(news: Partial<Run>): Promise<void> {
    const run = Object.assign(started(), news)
    const trouble = explain(run.error)
    // Waiting will not sign anyone in.
    if (run.lasted < BAD_REPLY_GRACE_MS && trouble?.status !== 401) return
    if (trouble || run.lasted < NO_REPLY_GRACE_MS) return say(trouble)
    const isReachable = await hasNetwork(connection)
    if (run === current && !explain(run.error)) say(isReachable ? { message: NO_REPLY } : undefined)
  }

  function started(): Run {
    const judgeAfter = (lasted: number): Timer => setTimeout(() => judge({ lasted }), lasted)
    const graces = [BAD_REPLY_GRACE_MS, NO_REPLY_GRACE_MS]
    current ??= { lasted: 0, timers: graces.map(judgeAfter) }
    return current
  }

  function succeeded(): void {
    current?.timers.forEach(clearTimeout)
    current = undefined
    say()
  }
  const heard = (): unknown => current?.error || succeeded()
  return { started, heard, failed: (error) => judge({ error }), succeeded }
}

/** Undefined when no reply came: only a probe can tell whether that is for want of a network. */
function explain(error: unknown): Trouble | undefined {
  if (error instanceof Unsettled) return { message: error.message, status: error.status }
  if (!(error instanceof Error) || error instanceof NoReply) return undefined
  return error.name === 'AbortError' ? undefined : { message: error.message }
}

export async function hasNetwork({ url, request, closed }: Connection): Promise<boolean> {
  if (globalThis.navigator?.onLine === false) return false
  const outcome = await request(url('health'), { signal: closed }, 2500).catch((error) => error)
  return !(outcome instanceof NoReply)
}
