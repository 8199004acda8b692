import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { root } from '../support/folders.ts'
import { figure, inTurns, printTable, ratio, repeat } from './report.ts'
import { nameOf } from './rig.ts'
import { warm } from './tabs.ts'

async function linesIn(folder) {
  const entries = await readdir(join(root, folder), { withFileTypes: true })
  let lines = 0
  for (const entry of entries.filter(({ name }) => !['node_modules', 'test'].includes(name))) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) lines += await linesIn(path)
    else if (/\.(tsx?|sql)$/.test(path))
      lines += (await readFile(join(root, path), 'utf8')).split('\n').length - 1
  }
  return lines
}

export async function size(rig) {
  const folders = (await readdir(join(root, 'patterns'))).sort()
  const rows = []
  for (const pattern of [1, 2, 3, 4]) {
    await rig.withBrowser(pattern, await rig.newRoom(), async ({ proxy, load }) => {
      await load()
      const urls = [...new Set(proxy.seen('files').map(({ url }) => url))].filter(
        (url) => !url.startsWith('/?'),
      )
      async function kilobytes(kind) {
        const files = await Promise.all(
          urls.filter((url) => kind.test(url)).map((url) => readFile(join(root, 'dist/page', url))),
        )
        return Math.round(
          files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000,
        ).toLocaleString('en')
      }
      rows.push([
        nameOf(pattern),
        await linesIn(`patterns/${folders[pattern - 1]}`),
        await kilobytes(/\.js$/),
        await kilobytes(/\.(wasm|data|tgz)$/),
      ])
    })
  }
  rows.push(['shared/client', await linesIn('shared/client'), '', ''])
  printTable('Size', ['', 'Lines', 'Script, kB gzipped', 'PGlite binaries, kB gzipped'], rows)
}

export async function load(rig) {
  const subjects = ['bare client', 1, 2, 3, 4, 'peer']
  const results = await rig.withBrowsers(subjects, 10_000, async (tabs) =>
    inTurns(await warm(tabs), 11, async (tab) => {
      const elapsed = await tab.load()
      // PGlite goes on compiling, which must not fall in the next subject's turn.
      return sleep(tab.subject === 4 ? 3000 : 500, elapsed)
    }),
  )
  printTable(
    'Reload with 10,000 todos',
    ['', 'ms', 'Against the bare client'],
    results.map((samples, i) => [nameOf(subjects[i]), figure(samples), ratio(samples, results[0])]),
  )
}

export async function database(rig) {
  const room = await rig.newRoom(100)
  const visits = (subject) =>
    rig.withBrowser(subject, room, async (tab) => [
      await tab.load(),
      await sleep(3000).then(tab.load),
    ])
  const runs = await repeat(7, async () => ({
    bare: await visits('bare PGlite'),
    ours: await visits(4),
  }))
  const rows = ['First visit', 'Reload'].map((name, visit) => {
    const [bare, ours] = ['bare', 'ours'].map((side) => runs.map((run) => run[side][visit]))
    return [name, figure(ours), figure(bare), ratio(ours, bare)]
  })
  printTable('Pattern 4 usable, ms', ['', 'Pattern 4', 'Bare PGlite', 'Ratio'], rows)
}
