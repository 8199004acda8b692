import { rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect } from '../support/fixtures.ts'
import { runCommand } from '../support/launcher.ts'
import { addDataDir, buildViteApp, copy, createViteApp } from '../support/outside-app.ts'
import { test } from '../support/outside-fixtures.ts'
import { panelOf } from '../support/panel.ts'
import { placeReleasedCopy } from '../support/released-copy.ts'

for (const pattern of [3, 4]) {
  test(`pattern ${pattern} from 0.1.0, replaced as --update advises, delivers what it had stored`, async ({
    lab,
    page,
    outside,
  }) => {
    test.slow()
    const app = join(outside.path, 'app')
    const folder = join(app, 'src/todos')
    const steps = await copy(pattern, join(outside.path, 'for its packages'))
    // 0.1.0 needs one more.
    await createViteApp(app, [steps, 'npm install @electric-sql/client'])
    await addDataDir(app)
    await placeReleasedCopy(`${pattern}`, folder)
    await writeFile(
      join(app, 'src/App.tsx'),
      `import { config } from './todos/client/config'
      export { default } from './todos/index'
      config.api = '/api'
      config.params = { room: '${lab.room}' }`,
    )
    await buildViteApp(app)
    lab.proxy.serveFilesFrom(await outside.serveFiles(join(app, 'dist')))
    await page.goto(lab.proxy.url)
    const panel = panelOf(page, pattern)
    await panel.ready()
    lab.proxy.cut()
    await panel.add('Stored')
    await panel.shows(['Stored'])
    await page.goto('about:blank')

    const { code, stderr } = await runCommand(['add', `${pattern}`, folder, '--update']).ended
    expect([code, stderr]).toEqual([1, expect.stringContaining(`add ${pattern} "${folder}"`)])
    await rename(folder, join(outside.path, 'aside'))
    await copy(pattern, folder)
    await buildViteApp(app)

    await page.goto(lab.proxy.url)
    await panel.hasPending(1)
    lab.proxy.restore()
    await lab.settlesOn(panel, ['Stored'])
    expect(await copy(pattern, folder, '--update')).toContain('up to date')
  })
}
