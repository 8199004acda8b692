// pnpm test [all | unit | browser | external | next | check | soak] [arguments for that runner]
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { playwrightCli } from './support/find-browser.ts'
import { root } from './support/folders.ts'

const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run']
const playwright = [playwrightCli, 'test', '--config', 'e2e']

const SUITES = {
  unit: [vitest, {}],
  browser: [playwright, {}],
  external: [playwright, { TEST_EXTERNAL: 'true' }],
  next: [[playwrightCli, 'test', '--config', 'e2e/next'], {}],
  check: [[playwrightCli, 'test', '--config', 'e2e/check'], {}],
  soak: [[...vitest, 'e2e/simulation'], { HISTORIES: process.env.HISTORIES ?? '10000' }],
}

const [name, ...rest] = process.argv.slice(2).filter((arg) => arg !== '--')
const isAll = name === 'all'
if (isAll) process.env.TEST_ALL = 'true'
if (name && !isAll && !Object.hasOwn(SUITES, name)) {
  console.error(`There is no suite "${name}": choose all, ${Object.keys(SUITES).join(', ')}.`)
  process.exit(2)
}

const failed = (name && !isAll ? [name] : ['unit', 'browser']).filter((suite) => {
  const [args, env] = SUITES[suite]
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } } as const
  return spawnSync(process.execPath, [...args, ...rest], options).status !== 0
})
if (failed.length > 0) console.error(`Failed: ${failed.join(', ')}`)
process.exit(failed.length > 0 ? 1 : 0)
