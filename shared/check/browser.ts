import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { type Browser, chromium } from 'playwright-core'
import { messageOf, Unusable } from './unusable.ts'

export const WHOLE: string[] = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']
// With no windows or toolbars to make, it opens a page for a third of the work.
export const SHELL: string[] = ['chromium-headless-shell']

const USUAL_PLACES: string[] = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]

export function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

/** The setting, then PATH, then Playwright's own, then an installed Chrome or Edge. */
export function installedBrowser(preferred: string[]): string | undefined {
  const chosen = process.env.CHROMIUM_PATH
  if (chosen && !existsSync(chosen))
    throw new Unusable(`CHROMIUM_PATH is ${chosen}, which does not exist.`)
  if (chosen) return chosen
  return (
    onPath([...preferred, ...WHOLE]) ??
    [chromium.executablePath(), ...USUAL_PLACES].find(existsSync)
  )
}

export async function launchBrowser(): Promise<Browser> {
  const executablePath = installedBrowser(SHELL)
  if (!executablePath) {
    const { version } = createRequire(import.meta.url)('playwright-core/package.json')
    throw new Unusable(
      `Found no browser. Install Chrome, or run \`npx playwright-core@${version} install chromium\`, or set CHROMIUM_PATH to a Chromium.`,
    )
  }
  // The browser talks only to the proxy, whose certificate is self-signed. The proxy checks the real one.
  const args = ['--disable-quic', '--ignore-certificate-errors', '--js-flags=--liftoff-only']
  return chromium.launch({ executablePath, args }).catch((error: unknown) => {
    throw new Unusable(
      `${executablePath} did not start. Set CHROMIUM_PATH to another Chromium.\n${messageOf(error)}`,
    )
  })
}
