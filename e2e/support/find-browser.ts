import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { installedBrowser, onPath, SHELL, WHOLE } from '@write-patterns/check/browser'

export const playwrightCli = createRequire(import.meta.url).resolve('@playwright/test/cli')

function run(program: string, ...args: string[]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  spawnSync(program, args, { stdio: 'inherit', env })
}

/** Installs a browser if there is none. */
function findBrowser(preferred: string[]) {
  if (process.env.CHROMIUM_PATH) return installedBrowser(preferred)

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
  if (!installedBrowser(preferred)) run(process.execPath, playwrightCli, 'install', 'chromium')

  const found = installedBrowser(preferred)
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
