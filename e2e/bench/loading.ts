import { setTimeout as sleep } from 'node:timers/promises'
import { DOWNLOAD_HEAD, downloadRows, priceRows } from '../docs/price-tables.ts'
import { measurePrices } from '../docs/prices.ts'
import { figure, inTurns, printTable, ratio, repeat } from './report.ts'
import { nameOf } from './rig.ts'
import { warm } from './tabs.ts'

export async function size() {
  const prices = await measurePrices()
  printTable('Price of a bare copy', ['', '1', '2', '3', '4'], priceRows(prices))
  printTable('Size', DOWNLOAD_HEAD, downloadRows(prices))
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
