import { utimes } from 'node:fs/promises'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { createPool } from '@write-patterns/api'
import { copyEmptyCluster } from '../support/database.ts'
import { launchOptions } from '../support/find-browser.ts'
import { expect, PATTERNS, test, WITH_SERVICE_WORKER } from '../support/fixtures.ts'
import { root, tempFolder } from '../support/folders.ts'
import { FROM_SOURCE, freePorts, launch } from '../support/launcher.ts'
import { panelOf } from '../support/panel.ts'

/** A stack of the test's own, for what would disturb the one that the others share. */
async function withStack(command, env, use) {
  const folder = await tempFolder()
  copyEmptyCluster(folder.path)
  const settings = { ...(await freePorts()), DATA_DIR: folder.path, ...env }
  const stack = await launch([command], settings, command === 'dev' ? { program: FROM_SOURCE } : {})
  try {
    await use(stack, folder.path)
  } finally {
    await stack.stop()
    await folder.remove()
  }
}

async function allReady(page) {
  const panels = PATTERNS.map((pattern) => panelOf(page, pattern))
  for (const panel of panels) await panel.ready()
  return panels
}

test(
  'under `pnpm dev` a first visit can reload offline, a save reloads, and TRUNCATE shows',
  WITH_SERVICE_WORKER,
  ({ page, context }) =>
    withStack('dev', {}, async ({ url, databaseUrl }, dataDir) => {
      const errors = []
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
      await page.goto(`${url}/?room=fresh`)
      const panels = await allReady(page)
      expect(errors).toEqual([])

      await context.setOffline(true)
      for (const [index, panel] of panels.entries()) await panel.add(`In ${index + 1}`)
      await panels[3].shows(['In 4'])
      await page.reload()
      for (const [index, list] of [[], [], ['In 3'], ['In 4']].entries())
        await panels[index].shows(list)
      await context.setOffline(false)
      for (const panel of panels) await panel.shows(['In 3', 'In 4'])

      // Saving an exercise must not leave the learner's old code running beside the new.
      await page.goto(`${url}/?room=fresh&exercise=1`)
      await allReady(page)
      await panelOf(page, 5).ready()
      const exercise = join(root, 'workshop/exercises/1-show-at-once.ts')
      await Promise.all([page.waitForEvent('load'), utimes(exercise, new Date(), new Date())])
      for (const panel of panels) await panel.shows(['In 3', 'In 4'])

      const pool = createPool(databaseUrl)
      await pool.query('TRUNCATE todos').finally(() => pool.end())
      for (const panel of panels) await panel.shows([])
      expect((await fetch(`${url}/@fs${join(dataDir, 'password')}`)).status).not.toBe(200)
    }),
)

test('a workshop on HTTPS runs all four, and plain HTTP explains what is withheld', async () => {
  // The name leads to loopback, but the browser does not treat it as localhost.
  const { args, ...options } = launchOptions()
  const browser = await chromium.launch({
    ...options,
    args: [...args, '--host-resolver-rules=MAP lab.test 127.0.0.1'],
  })
  const page = await browser.newPage({ ignoreHTTPSErrors: true })
  const env = { HOST: '127.0.0.1', ALLOWED_HOSTS: 'lab.test' }

  await withStack('workshop', env, async ({ url }) => {
    await page.goto(`${url.replace('127.0.0.1', 'lab.test')}/?room=secure`)
    const panels = await allReady(page)
    await panels[3].add('A')
    for (const panel of panels) await panel.shows(['A'])
  })

  await withStack('start', env, async ({ url }) => {
    await page.goto(`${url.replace('127.0.0.1', 'lab.test')}/?room=plain`)
    await expect(
      page.getByText('the browser withholds Web Locks and service workers'),
    ).toBeVisible()
    await expect(panelOf(page, 4).alerts).toContainText('only on HTTPS or localhost')
    for (const pattern of [1, 2, 3]) await panelOf(page, pattern).add(`In ${pattern}`)
    await panelOf(page, 1).shows(['In 1', 'In 2', 'In 3'])
  })
  await browser.close()
})
