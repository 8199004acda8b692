import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

export const playwrightCli = createRequire(import.meta.url).resolve('@playwright/test/cli')

const WHOLE = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']
// With no windows or toolbars to make, it opens a page for a third of the work.
const SHELL = ['chromium-headless-shell']

function onPath(names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

function run(program: string, ...args: string[]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  spawnSync(program, args, { stdio: 'inherit', env })
}

/** The setting, then PATH, then Playwright's own. Failing those, it installs one. */
function findBrowser(preferred: string[]) {
  const chosen = process.env.CHROMIUM_PATH
  if (chosen && !existsSync(chosen))
    throw new Error(`CHROMIUM_PATH is ${chosen}, which does not exist.`)
  if (chosen) return chosen

  if (!onPath(preferred) && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run('apt-get', 'update', '-qq')
    run(
      'apt-get',
      'install',
      '-y',
      '-qq',
      '--no-install-recommends',
      preferred[0],
      'fonts-liberation',
    )
  }
  const installed = () =>
    onPath([...preferred, ...WHOLE]) ?? [chromium.executablePath()].find(existsSync)
  if (!installed()) run(process.execPath, playwrightCli, 'install', 'chromium')

  const found = installed()
  if (!found) throw new Error('Found no Chromium and could not install one: set CHROMIUM_PATH.')
  return found
}

const ARGS = ['--disable-quic', '--disable-sync']

/** A test closes its PGlite long before an optimising compiler would pay for itself. */
export function launchOptions() {
  return { executablePath: findBrowser(SHELL), args: [...ARGS, '--js-flags=--liftoff-only'] }
}

/** The browser as people have it. */
export function benchLaunchOptions() {
  return { executablePath: findBrowser(WHOLE), args: ARGS }
}
