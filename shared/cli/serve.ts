import type { Settings } from './settings.ts'
import { type StackOptions, startStack } from './stack.ts'
import { untilStopped } from './until-stopped.ts'

/** Runs the stack until a signal ends it. */
export function serve(settings: Settings, options: StackOptions, greeting = ''): Promise<void> {
  return untilStopped(async (onStop) => {
    const { url, embeddedUrl } = await startStack(settings, options, onStop)
    console.log(`\n  Page      ${url}`)
    console.log(`  Postgres  ${embeddedUrl ?? 'at DATABASE_URL'}`)
    console.log(
      `  Sync      ${settings.ELECTRIC_URL ? 'at ELECTRIC_URL' : `the stand-in for Electric, on port ${settings.SYNC_PORT}`}`,
    )
    console.log(`${greeting}\n  Press Ctrl-C to stop.\n`)
  })
}
