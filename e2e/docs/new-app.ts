// Runs the code of "A new app" inside a test that already has bare copies, a backend and a build.
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, type Page } from '@playwright/test'
import { preview } from 'vite'
import { freePorts } from '../support/launcher.ts'
import { replaceIn } from '../support/outside-app.ts'
import { samplesOf } from './samples.ts'

export interface Guide {
  /** Adds the guide's server to the folder's main.ts, before that is started. */
  addToServer(folder: string): Promise<void>
  /** Adds its pages to a Vite app that has `src/copy-3` and `src/copy-4`, before that is built. */
  addToApp(folder: string): Promise<void>
  follow(page: Page, app: string): Promise<void>
}

export async function readNewAppGuide(): Promise<Guide> {
  const { PORT } = await freePorts()
  const unused = (await samplesOf('docs/your-tables.md'))
    .filter(({ language }) => language !== 'sh')
    .map(({ code }) => code.replace('3001', `${PORT}`))

  function take(start: string): string {
    const index = unused.findIndex((code) => code.startsWith(start))
    if (index < 0) throw new Error(`No sample in "A new app" starts with ${start}`)
    return unused.splice(index, 1)[0]
  }

  async function addToServer(folder: string): Promise<void> {
    await writeFile(join(folder, 'api/migrations/0002_projects.sql'), take('-- server/api'))
    await writeFile(join(folder, 'guide.ts'), take('// server/main.ts'))
    await replaceIn(join(folder, 'main.ts'), 'import', "import './guide.ts'\nimport")
  }

  async function addToApp(folder: string): Promise<void> {
    const common = ['tables.ts', 'App.tsx', 'notices.tsx'].map((name) => [
      name,
      take(`// src/${name}`),
    ])
    const main = join(folder, 'src/main.tsx')
    for (const pattern of [3, 4]) {
      const guide = join(folder, `src/guide-${pattern}`)
      await mkdir(guide)
      for (const [name, code] of [...common, ['projects.tsx', take('// src/projects.tsx')]])
        await writeFile(join(guide, name), code.replaceAll('./sync/', `../copy-${pattern}/`))
      await replaceIn(
        main,
        'import',
        `import Guide${pattern} from './guide-${pattern}/App'\nimport`,
      )
    }
    const choice =
      "{location.search === '?3' ? <Guide3 /> : location.search ? <Guide4 /> : <App />}"
    await replaceIn(main, '<App />', choice)
  }

  async function follow(page: Page, app: string): Promise<void> {
    const settings = new Function(`return { ${take('server:')} }`)()
    expect(unused, 'samples that nothing runs').toEqual([])
    const options = { root: app, configFile: false, logLevel: 'silent', preview: { port: 0 } }
    const site = await preview({ ...settings, ...options })
    try {
      await tryPattern3(page, `${site.resolvedUrls.local[0]}?3`)
      await tryPattern4(page, `${site.resolvedUrls.local[0]}?4`)
    } finally {
      await page.goto('about:blank')
      await site.close()
    }
  }

  return { addToServer, addToApp, follow }
}

async function addProject(page: Page, name: string): Promise<void> {
  await page.getByLabel('New project').fill(name)
  await page.keyboard.press('Enter')
}

async function shows(page: Page, projects: string[], waiting: number): Promise<void> {
  await expect(page.getByRole('heading')).toHaveText(projects, { timeout: 90_000 })
  await expect(page.getByText('waiting to sync')).toHaveText(`${waiting} waiting to sync`)
}

async function tryPattern3(page: Page, url: string): Promise<void> {
  await page.route('**/api/changes*', (route) => route.abort())
  await page.goto(url)
  await addProject(page, 'Trip')
  await shows(page, ['Trip'], 1)
  await page.reload()
  await shows(page, ['Trip'], 1)
  await page.unrouteAll()
  await shows(page, ['Trip'], 0)
  await expect(page.locator('label')).toContainText(/#\d+: 12.50/)
  await page.getByLabel('paid on').fill('2030-01-31')

  await addProject(page, 'x'.repeat(41))
  await expect(page.getByRole('alert')).toContainText('must be at most 40 letters')
  await expect(page.getByLabel('paid on')).toHaveValue('2030-01-31')
  page.once('dialog', (dialog) => dialog.accept('Van'))
  await page.getByRole('button', { name: 'Resend' }).click()
  await page.locator('section', { hasText: 'Trip' }).getByRole('button').click()
  await shows(page, ['Van'], 0)
  await expect(page.getByRole('alert')).toHaveCount(0)
}

async function tryPattern4(page: Page, url: string): Promise<void> {
  await page.goto(url)
  await shows(page, ['Van'], 0)
  await addProject(page, 'Boat')
  await shows(page, ['Boat', 'Van'], 0)
  await page.locator('section', { hasText: 'Van' }).getByRole('button').click()
  await shows(page, ['Boat'], 0)
  await expect(page.locator('section')).toContainText('12.50 in all')
  await expect(page.getByRole('alert')).toHaveCount(0)
}
