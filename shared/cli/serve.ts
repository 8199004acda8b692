import type { Settings } from './settings.ts'
import { type StackOptions, startStack } from './stack.ts'

/** Runs the stack until a signal ends it, then stops every part in reverse. */
export async function serve(
  settings: Settings,
  options: StackOptions,
  greeting = '',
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
    const { url, embeddedUrl } = await startStack(settings, options, (step) => steps.unshift(step))
    console.log(`\n  Page      ${url}`)
    console.log(`  Postgres  ${embeddedUrl ?? 'at DATABASE_URL'}`)
    console.log(
      `  Sync      ${settings.ELECTRIC_URL ? 'at ELECTRIC_URL' : `the stand-in for Electric, on port ${settings.SYNC_PORT}`}`,
    )
    console.log(`${greeting}\n  Press Ctrl-C to stop.\n`)
    await signalled
  } finally {
    // A step that hangs, as closing a pool does behind a locked row, must not keep Postgres running.
    for (const step of steps)
      await Promise.race([step(), new Promise((go) => setTimeout(go, 5000))]).catch(console.error)
  }
}
