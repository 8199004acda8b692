import { cp, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import express from 'express'
import { expect, PATTERNS, test } from '../support/fixtures.ts'
import { root, tempFolder } from '../support/folders.ts'
import { runCommand } from '../support/launcher.ts'
import { linkPackages, node, printedPackages } from '../support/outside-app.ts'
import { panelOf } from '../support/panel.ts'

const VITE = 'node_modules/vite/bin/vite.js'

/** A new Vite app from its own template, set up with nothing but what `add` prints. */
async function createApp(folder, pattern, room) {
  await cp(join(root, 'e2e/node_modules/create-vite/template-react-ts'), folder, {
    recursive: true,
  })
  const { stdout } = await runCommand(['add', `${pattern}`, join(folder, 'src/todos')]).ended
  const { dependencies, devDependencies } = JSON.parse(
    await readFile(join(folder, 'package.json'), 'utf8'),
  )
  const fromTemplate = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => !name.includes('lint'),
  )
  await linkPackages(folder, [...fromTemplate, ...printedPackages(stdout)])

  const settings = stdout.match(/^ {2}(optimizeDeps|worker): .*/gm) ?? []
  const viteConfig = await readFile(join(folder, 'vite.config.ts'), 'utf8')
  await writeFile(
    join(folder, 'vite.config.ts'),
    viteConfig.replace('plugins:', `${settings.join('\n')}\nplugins:`),
  )
  await writeFile(
    join(folder, 'src/App.tsx'),
    `${stdout.match(/^ {2}(import |config\.api).*/gm).join('\n')}
    config.params = { room: '${room}' }
    export default function App() { return <Todos /> }`,
  )
}

for (const pattern of PATTERNS) {
  test(`pattern ${pattern}, copied into a new Vite app, type-checks, builds and writes`, async ({
    lab,
    page,
  }) => {
    const folder = await tempFolder()
    await createApp(folder.path, pattern, lab.room)
    await node(folder.path, 'node_modules/typescript/bin/tsc', '-b')
    await node(folder.path, VITE, 'build')

    await node(
      folder.path,
      VITE,
      'build',
      '--ssr',
      'src/todos/index.tsx',
      '--outDir',
      'on-a-server',
    )
    const onServer = pathToFileURL(join(folder.path, 'on-a-server/index.js'))
    expect(
      await node(
        folder.path,
        '--eval',
        `import('${onServer}').then((m) => console.log(typeof m.default))`,
      ),
    ).toBe('function\n')

    const files = express()
      .use(express.static(join(folder.path, 'dist')))
      .listen(0, '127.0.0.1')
    await new Promise((resolve) => files.once('listening', resolve))
    lab.proxy.serveFilesFrom(`http://127.0.0.1:${files.address().port}`)
    await page.goto(lab.proxy.url)
    const panel = panelOf(page, pattern)
    await panel.ready()
    await panel.add('Copied')
    await lab.settlesOn(panel, ['Copied'])

    if (pattern >= 3) {
      lab.proxy.cut()
      await panel.add('Offline')
      await panel.shows(['Copied', 'Offline'])
      await page.reload()
      await panel.hasPending(1)
      lab.proxy.restore()
      await lab.settlesOn(panel, ['Copied', 'Offline'])
    }
    files.close().closeAllConnections()
    await folder.remove()
  })
}
