import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { root } from '../support/folders.ts'
import { figure, printTable, ratio, repeat } from './report.ts'
import { nameOf, pageMegabytes } from './rig.ts'
import { drain } from './writing.ts'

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

async function reloads(load, times) {
  await load()
  return repeat(times, () => sleep(1000).then(load))
}

export async function load(rig) {
  const room = await rig.newRoom(10_000)
  const rows = []
  for (const subject of ['bare client', 1, 2, 3, 4, 'peer']) {
    rows.push([
      nameOf(subject),
      await rig.withBrowser(subject, room, (tab) => reloads(tab.load, 9)),
    ])
  }
  printTable(
    'Reload with 10,000 todos',
    ['', 'ms', 'Against the bare client'],
    rows.map(([name, samples]) => [name, figure(samples), ratio(samples, rows[0][1])]),
  )
}

export async function database(rig) {
  const room = await rig.newRoom(100)
  const visits = (subject) =>
    rig.withBrowser(subject, room, async (tab) => [
      await tab.load(),
      await sleep(3000).then(tab.load),
    ])
  const runs = await repeat(5, async () => ({
    bare: await visits('bare PGlite'),
    ours: await visits(4),
  }))
  const rows = ['First visit', 'Reload'].map((name, visit) => {
    const [bare, ours] = ['bare', 'ours'].map((side) => runs.map((run) => run[side][visit]))
    return [name, figure(ours), figure(bare), ratio(ours, bare)]
  })
  printTable('Pattern 4 usable, ms', ['', 'Pattern 4', 'Bare PGlite', 'Ratio'], rows)
}

/** `measure` gives a time and an amount of memory for one size. */
async function tenTimes(name, small, measure) {
  const [few, many] = [
    await repeat(3, () => measure(small)),
    await repeat(3, () => measure(small * 10)),
  ]
  return [
    name,
    ...[0, 1].flatMap((column) => {
      const [a, b] = [few, many].map((runs) => runs.map((run) => run[column]))
      return [figure(a), figure(b), ratio(b, a)]
    }),
  ]
}

export async function scale(rig) {
  const rows = [
    await tenTimes('Server: a new shape of 10,000 todos', 10_000, async (count) => {
      const room = await rig.fillRoom(count)
      const before = await rig.serverMegabytes()
      const start = performance.now()
      await rig.makeShape(room)
      return [performance.now() - start, (await rig.serverMegabytes()) - before]
    }),
  ]
  for (const pattern of [3, 4]) {
    rows.push(
      await tenTimes(`Pattern ${pattern}: first load of 10,000 todos`, 10_000, async (count) =>
        rig.withBrowser(pattern, await rig.newRoom(count), async (tab) => [
          await tab.load(),
          await pageMegabytes(tab.page),
        ]),
      ),
      await tenTimes(`Pattern ${pattern}: sending 1,000 queued deletes`, 1000, async (count) => {
        const room = await rig.fillRoom(count)
        await rig.pool.query('UPDATE todos SET completed = true WHERE room = $1', [room])
        return rig.withBrowser(pattern, room, async (tab) => {
          let megabytes = 0
          await tab.load()
          const elapsed = await drain(rig, tab, room, 0, async () => {
            await tab.page.getByRole('button', { name: 'Clear completed' }).click()
            await tab.page.getByText('Nothing to show').waitFor({ timeout: 120_000 })
            megabytes = await pageMegabytes(tab.page)
          })
          return [elapsed, megabytes]
        })
      }),
    )
  }
  printTable(
    'Ten times the work',
    ['', 'ms', 'At ten times', 'Growth', 'MB', 'At ten times', 'Growth'],
    rows,
  )
}
