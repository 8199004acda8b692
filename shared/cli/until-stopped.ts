import { once } from 'node:events'
import type { OnStop } from './backend.ts'

/** Runs `start`, waits for a signal or for `fail`, then stops every part in reverse. */
export async function untilStopped(
  start: (onStop: OnStop, fail: (error: unknown) => void) => Promise<void>,
): Promise<void> {
  const steps: (() => unknown)[] = []
  const signalled = new Promise((resolve) => {
    // `on`, not `once`: pnpm passes Ctrl-C on, so it arrives twice.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
    // A package manager runs this through a shell, which can die of a signal without passing it on.
    const parent = process.ppid
    if (process.env.npm_lifecycle_event)
      setInterval(() => process.ppid !== parent && resolve(undefined), 250)
  })

  try {
    const failure = new AbortController()
    const failed = once(failure.signal, 'abort')
    await start(
      (step) => steps.unshift(step),
      (error) => failure.abort(error),
    )
    await Promise.race([signalled, failed])
    failure.signal.throwIfAborted()
  } finally {
    // A step that hangs, as closing a pool does behind a locked row, must not keep Postgres running.
    for (const step of steps)
      await Promise.race([step(), new Promise((go) => setTimeout(go, 5000))]).catch(console.error)
  }
}
