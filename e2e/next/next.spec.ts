// Outside the default run, because it installs Next.js from npm.
import { exec } from 'node:child_process'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, PATTERNS } from '../support/fixtures.ts'
import { runCommand } from '../support/launcher.ts'
import {
  answers,
  copy,
  printedBlock,
  replaceIn,
  stop,
  whileRunning,
} from '../support/outside-app.ts'
import { test } from '../support/outside-fixtures.ts'
import { panelOf } from '../support/panel.ts'
import { freePort } from '../support/ports.ts'

const CREATE =
  'npx --yes create-next-app@16.4.3 my-app --ts --app --empty --no-tailwind --no-eslint --no-src-dir --use-npm --skip-install --disable-git --yes'
const NEXT_VERSION = '16.5.2'
const NEXT = 'node_modules/next/dist/bin/next'
const QUIET = { NEXT_TELEMETRY_DISABLED: '1' }

// Through a shell, where Windows finds npm, and as a person would type it.
const shell = (cwd: string, command: string) =>
  promisify(exec)(command, { cwd, env: { ...process.env, ...QUIET } })

/** A route that is the printed page, beside its copy. */
async function addRoute(app: string, route: string, pattern: number, ...flags: string[]) {
  const folder = join(app, 'app', route)
  await mkdir(folder)
  const output = await copy(pattern, join(folder, 'copy'), ...flags)
  await writeFile(join(folder, 'page.tsx'), printedBlock(output, "'use client'"))
  return output
}

test('all four patterns, set up as printed in a new Next.js app, build, hydrate and write', async ({
  lab,
  page,
  outside,
}) => {
  const app = join(outside.path, 'my-app')
  await shell(outside.path, CREATE)
  const outputs = []
  for (const pattern of PATTERNS) {
    outputs.push(await addRoute(app, `${pattern}`, pattern))
    await addRoute(app, `bare-${pattern}`, pattern, '--bare')
    const own = `config.params = { room: '${lab.room}' }\nconfig.storage = 'route-${pattern}'\n`
    await replaceIn(join(app, `app/${pattern}/page.tsx`), 'config.api', `${own}config.api`)
  }
  const packages = new Set(
    outputs.flatMap((output) => printedBlock(output, 'npm install').match(/".+?"/g)),
  )
  await shell(app, `npm install --no-audit next@${NEXT_VERSION} ${[...packages].join(' ')}`)
  const rewrites = printedBlock(outputs[0], 'rewrites').replace(
    'http://127.0.0.1:5317',
    lab.proxy.url,
  )
  await replaceIn(join(app, 'next.config.ts'), '/* config options here */', rewrites)

  const next = (...args: string[]) => runCommand(args, QUIET, { program: [NEXT], cwd: app })
  const build = await next('build').ended
  expect(build.code, build.stdout + build.stderr).toBe(0)
  expect(build.stdout).toContain('Turbopack')
  expect(lab.proxy.seen('shapes')).toEqual([])

  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const server = next('start', '--hostname', '127.0.0.1', '--port', `${port}`)
  // Asked politely, it would wait for the page's long polls, which never end.
  outside.onEnd(() => stop(server, 'SIGKILL'))
  await whileRunning(server, () => answers(url))
  const html = async (route) => (await fetch(`${url}/${route}`)).text()

  // React reports a failed hydration as an uncaught error, and `lab` fails the test on any of those.
  const titles = []
  for (const pattern of PATTERNS) {
    await test.step(`pattern ${pattern}`, async () => {
      expect(await html(pattern)).toContain('data-ready="false"')
      expect(await html(`bare-${pattern}`)).toContain('<button type="button" disabled=""')

      await page.goto(`${url}/${pattern}`)
      const panel = panelOf(page, pattern)
      await panel.ready()
      titles.push(`From ${pattern}`)
      await panel.add(titles.at(-1))
      await lab.settlesOn(panel, titles)
      if (pattern < 3) return

      const release = lab.proxy.holdWrites()
      titles.push(`Stored by ${pattern}`)
      await panel.add(titles.at(-1))
      await panel.shows(titles)
      await page.reload()
      await panel.hasPending(1)
      release()
      await lab.settlesOn(panel, titles)
    })
  }
})
