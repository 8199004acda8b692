import { setTimeout as sleep } from 'node:timers/promises'
import { tick } from './clicking.ts'
import { figure, inTurns, printTable, ratio, repeat } from './report.ts'
import { nameOf } from './rig.ts'
import { bareRoundTrip, warm } from './tabs.ts'

const SUBJECTS = [1, 2, 3, 4, '3&transport=polls', 'peer', 'peer&outbox=no']
const RENAME_LAST = `UPDATE todos SET title = md5(random()::text)
  WHERE id = (SELECT id FROM todos WHERE room = $1 ORDER BY created_at DESC LIMIT 1)`

/** Ticks two rows, and gives the time from the second until nothing is pending. */
async function tickTwo(gap) {
  const panel = document.querySelector('[data-ready]')
  const [first, second] = panel.querySelectorAll('li input')
  first.click()
  if (gap > 0) await new Promise((resolve) => setTimeout(resolve, gap))
  const start = performance.now()
  second.click()
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (panel.dataset.pending === '0') resolve(observer.disconnect())
    })
    observer.observe(panel, { attributeFilter: ['data-pending'] })
  })
  return performance.now() - start
}

export async function busy(rig) {
  async function turn(tab) {
    const others = setInterval(() => rig.pool.query(RENAME_LAST, [tab.room]), 100)
    await sleep(600)
    const samples = await repeat(4, async (index) => [
      ...(await tick(tab, index, ['synced'])),
      await sleep(Math.random() * 100).then(() => tab.page.evaluate(tickTwo, 0)),
      await sleep(Math.random() * 100).then(() => tab.page.evaluate(tickTwo, 50)),
    ])
    const floor = await bareRoundTrip(tab)
    clearInterval(others)
    return samples.map((times) => [...times, floor])
  }

  const results = await rig.withBrowsers(
    SUBJECTS,
    100,
    async (tabs) => inTurns(await warm(tabs), 5, turn),
    { roundTrip: 300 },
  )
  printTable(
    'Click to synced in a busy room',
    ['', 'One write, ms', 'Round trips', 'The later of two at once', 'The later, 50 ms apart'],
    results.map((turns, index) => {
      const column = (at) => turns.flat().map((times) => times[at])
      const inRoundTrips = [0, 1, 2].map((at) => ratio(column(at), column(3)))
      return [nameOf(SUBJECTS[index]), figure(column(0)), ...inRoundTrips]
    }),
  )
}
