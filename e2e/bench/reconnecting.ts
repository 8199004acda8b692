import { setTimeout as sleep } from 'node:timers/promises'
import { figure, median, printTable, ratio, repeat } from './report.ts'
import { nameOf } from './rig.ts'
import { bareRoundTrip, ROUND_TRIP, warm, writeMany } from './tabs.ts'

/** Runs `queue` offline. Times from reconnecting until `isStored` holds, and until none is pending. */
export async function drain(rig, { page, context }, queue, isStored: [string, unknown[]]) {
  await context.setOffline(true)
  await queue()
  await sleep(1000)

  const start = performance.now()
  await context.setOffline(false)
  while (!(await rig.pool.query(...isStored)).rows[0].done) await sleep(10)
  const stored = performance.now() - start
  const isSettled = () => document.querySelector('[data-pending="0"]') !== null
  await page.waitForFunction(isSettled, null, { polling: 10, timeout: 120_000 })
  return { stored, synced: performance.now() - start }
}

const ACCEPTED = `SELECT count(*) = $2 AS done FROM write_receipts
  WHERE scope = $1 AND outcome ->> 'status' = 'accepted'`

function measure(rig, subject, count) {
  async function run(tabs) {
    const [tab] = await warm(tabs)
    const rounds = await repeat(subject === 'peer' || count > 100 ? 3 : 5, (round) =>
      drain(rig, tab, () => writeMany(tab, count), [ACCEPTED, [tab.room, count * (round + 1)]]),
    )
    const samples = rounds.map(({ stored }) => stored)
    return { subject, count, samples, floor: await repeat(10, () => bareRoundTrip(tab)) }
  }
  return rig.withBrowsers([subject], 10, run, { roundTrip: ROUND_TRIP })
}

export async function reconnect(rig) {
  const peer = await measure(rig, 'peer', 100)
  const rows = [peer]
  for (const count of [100, 1000]) {
    for (const pattern of [1, 2, 3, 4]) rows.push(await measure(rig, pattern, count))
  }
  const cells = ({ subject, count, samples, floor }) => [
    nameOf(subject),
    count.toLocaleString('en'),
    figure(samples),
    (median(samples) / median(floor)).toFixed(1),
    count === 100 ? ratio(peer.samples, samples) : '',
  ]
  printTable(
    'Reconnect to everything stored',
    ['', 'Writes', 'ms', 'Round trips', "Speed, TanStack DB's = 1"],
    rows.map(cells),
  )
}
