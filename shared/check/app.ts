import type { Browser } from 'playwright-core'
import { z } from 'zod'
import { type CheckFile, explain } from './file.ts'
import type { Carrier } from './network/network.ts'
import { textsOfRows } from './texts.ts'
import { Unusable } from './unusable.ts'
import { within } from './waiting.ts'

/** The app under check, and what the rehearsal has learnt of it. */
export interface App {
  file: CheckFile
  browser: Browser
  /** Seconds for something that must happen. */
  wait: number
  /** Seconds for which to watch for something that may not. */
  quiet: number
  carrier?: Carrier
  /** A stored text that a new device shows once it has loaded. */
  landmark?: string | undefined
  /** Addresses outside `api` that hear of writes on a good network too, as analytics may. */
  listeners?: Set<string>
}

/** Calls `shown` or `stored`, and gives the check's own texts among its result. */
export async function listFrom(app: App, name: string, call: () => unknown): Promise<string[]> {
  const calling = (async () => ({ result: await call() }))()
  const outcome = await within(app.wait, calling).catch((error: unknown) => {
    throw new Unusable(`\`${name}\` failed. ${explain(app.file.path, error)}`)
  })
  if (!outcome) throw new Unusable(`\`${name}\` did not return within ${app.wait} s.`)
  const { data } = z.array(z.string()).safeParse(outcome.result)
  if (data) return textsOfRows(data)
  const got = JSON.stringify(outcome.result)?.slice(0, 120)
  throw new Unusable(`\`${name}\` must return a list of strings, but returned ${got}.`)
}

export function stored(app: App): Promise<string[]> {
  return listFrom(app, 'stored', () => app.file.stored())
}
