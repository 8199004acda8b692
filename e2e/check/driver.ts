import { execFile } from 'node:child_process'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { holds } from '@write-patterns/model/guarantees'
import { root, tempFolder } from '../support/folders.ts'
import { startSmallApp } from './server.ts'

const EIGHT = 'converges,instant,patient,once,ordered,durable,tabs,offline start'.split(',')

/** All eight promises hold, except these. */
export const allBut = (...broken: string[]) =>
  Object.fromEntries(EIGHT.map((name) => [name, broken.includes(name) ? 'no' : 'yes']))

export const columnOf = (pattern: number) =>
  allBut(...EIGHT.filter((name) => !holds(name, pattern)))

export function command(cwd: string, ...args: string[]) {
  const all = [process.env.TEST_BUNDLE || join(root, 'bin/write-patterns.js'), 'check', ...args]
  const env = { ...process.env, npm_package_name: undefined }
  return new Promise((resolve) => {
    execFile(process.execPath, all, { cwd, env }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}

/** Runs the command on this source, in a folder with no packages. */
export async function checkSource(source: string, name = 'app.mjs') {
  const folder = await tempFolder()
  try {
    await writeFile(join(folder.path, name), source)
    const result = await command(folder.path, name, '--json', '--out', 'pictures')
    const promises = result.stdout ? JSON.parse(result.stdout).promises : {}
    const verdicts = Object.entries(promises).map(([name, { verdict }]) => [name, verdict])
    return { ...result, promises, verdicts: Object.fromEntries(verdicts) }
  } finally {
    await folder.remove()
  }
}

export const SHORT = 'limits: { wait: 6, quiet: 0.7, outage: 6, parallel: 8 },'
export const HOOKS = `
  refused: (text) => text + ' #reject',
  edit: (page, text, newText) => type(page, newText + ' for ' + text),`

/** `more` goes at the end of the file's object, so it can replace any part. */
export async function checkSmallApp({ mistake = '', by = '', more = SHORT, name = undefined }) {
  const app = await startSmallApp({ ignoresKeys: mistake === 'server ignores keys' })
  const origin = by === 'worker' ? app.otherUrl : ''
  const source = `
    async function type(page, text) {
      await page.fill('input', text)
      await page.press('input', 'Enter')
    }
    console.log('Not for standard output')
    export default {
      url: '${app.url}/?${new URLSearchParams({ mistake, by, origin })}',
      api: '${origin}/api',
      add: type,
      shown: (page) => page.locator('li').allTextContents(),
      stored: async () => (await fetch('${app.url}/api/rows')).json(),
      ${more}
    }`
  return checkSource(source, name).finally(app.close)
}

/** One of the lab's panels, in the suite's stack. */
export function checkPattern(pattern: number, room: string, more = '') {
  return checkSource(`
    import { createRequire } from 'node:module'
    const { Pool } = createRequire(${JSON.stringify(join(root, 'package.json'))})('pg')
    const pool = new Pool({ connectionString: '${process.env.TEST_DATABASE_URL}', max: 2 })
    const HISTORY = "SELECT todo->>'title' AS title FROM test_history WHERE room = $1 ORDER BY seq"
    export default {
      url: '${process.env.TEST_APP_URL}/?only=${pattern}&room=${room}',
      api: '/api',
      async add(page, text) {
        const box = page.locator('[data-ready="true"]').getByRole('textbox', { name: 'New todo' })
        await box.fill(text)
        await box.press('Enter')
      },
      shown: (page) => page.locator('li[data-todo-id] label').allTextContents(),
      stored: async () => (await pool.query(HISTORY, ['${room}'])).rows.map((row) => row.title),
      ${more}
    }`)
}
