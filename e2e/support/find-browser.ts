import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

export const playwrightCli = createRequire(import.meta.url).resolve('@playwright/test/cli')

function installed() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path))
}

function run(program: string, ...args: string[]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  spawnSync(program, args, { stdio: 'inherit', env })
}

/** The setting, then PATH, then Playwright's own. Failing those, it installs one. */
function findBrowser() {
  const chosen = process.env.CHROMIUM_PATH
  if (chosen && !existsSync(chosen))
    throw new Error(`CHROMIUM_PATH is ${chosen}, which does not exist.`)
  if (chosen) return chosen

  if (!installed() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run('apt-get', 'update', '-qq')
    run(
      'apt-get',
      'install',
      '-y',
      '-qq',
      '--no-install-recommends',
      'chromium',
      'fonts-liberation',
    )
  }
  if (!installed()) run(process.execPath, playwrightCli, 'install', 'chromium')

  const found = installed()
  if (!found) throw new Error('Found no Chromium and could not install one: set CHROMIUM_PATH.')
  return found
}

export function launchOptions() {
  return { executablePath: findBrowser(), args: ['--disable-quic', '--disable-sync'] }
}
