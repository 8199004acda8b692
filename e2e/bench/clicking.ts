import { setTimeout as sleep } from 'node:timers/promises'
import { figure, inTurns, printTable, ratio } from './report.ts'
import { nameOf } from './rig.ts'
import { bareRoundTrip, ROUND_TRIP, warm, writeMany } from './tabs.ts'

const [WARM_UP, TICKS] = [10, 50]

/** Starts timing the next click on a row, and gives the place of its checkbox. */
function watchRow(index) {
  const panel = document.querySelector('[data-ready]')
  const top = panel.querySelector('.wp-scroller')?.getBoundingClientRect().top ?? 0
  const boxOf = (row) => row.querySelector('input').getBoundingClientRect()
  const rows = [...panel.querySelectorAll('li')].filter((row) => boxOf(row).top >= top)
  const row = rows[index % Math.min(4, rows.length)]

  let start = 0
  addEventListener('click', ({ timeStamp }) => (start = timeStamp), { capture: true, once: true })
  const when = (target, attribute, isDone) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isDone()) return
        observer.disconnect()
        resolve(performance.now() - start)
      })
      observer.observe(target, { attributeFilter: [attribute] })
    })

  window.shown = when(row, 'data-completed', () => true)
  window.synced = when(panel, 'data-pending', () => panel.dataset.pending === '0')
  window.painted = window.shown
    .then(() => new Promise(requestAnimationFrame))
    // An urgent task posted from the frame's callback is the first to run once that frame is drawn.
    .then(() => scheduler.postTask(() => performance.now() - start, { priority: 'user-blocking' }))

  const { x, y, width, height } = boxOf(row)
  return [x + width / 2, y + height / 2]
}

/** Ticks a row with the mouse. Gives the time from the button's release to each of `ends`. */
export async function tick({ page }, index, ends) {
  await page.mouse.move(...(await page.evaluate(watchRow, index)))
  await page.mouse.down()
  const times = page.evaluate((names) => Promise.all(names.map((name) => window[name])), ends)
  await sleep(80 + Math.random() * 17)
  await page.mouse.up()
  return times
}

/** For each subject, a list of samples for each thing that `measure` times. */
async function sample(subjects, measure) {
  const all = await inTurns(subjects, WARM_UP + TICKS, (subject, round) => measure(subject, round))
  return all.map((rounds) =>
    rounds[0].map((_, column) => rounds.slice(WARM_UP).map((times) => times[column])),
  )
}

/** With latency, so that the server does not compete for the processor before the frame is drawn. */
export async function paint(rig) {
  const subjects = ['plain DOM', 2, 3, 4, 'Pattern 2, no lab', 'Pattern 3, no lab', 'peer']
  const rows = subjects.map((subject) => [nameOf(subject)])
  const endsOf = ({ subject }) => [
    'shown',
    'painted',
    ...(subject === 'plain DOM' ? [] : ['synced']),
  ]

  for (const size of [100, 10_000]) {
    const results = await rig.withBrowsers(
      subjects,
      size,
      async (tabs) => sample(await warm(tabs), (tab, round) => tick(tab, round, endsOf(tab))),
      { roundTrip: ROUND_TRIP },
    )
    for (const [index, [shown, painted]] of results.entries()) {
      rows[index].push(figure(shown), figure(painted))
    }
  }
  printTable(
    'Click to paint, ms',
    ['', '100 todos: DOM', '100 todos: paint', '10,000: DOM', '10,000: paint'],
    rows,
  )
}

export async function confirm(rig) {
  const subjects = [1, 2, 3, 4, 'peer']
  const measure = async (tab, round) => [
    ...(await tick(tab, round, ['synced'])),
    await sleep(50).then(() => bareRoundTrip(tab)),
  ]
  const results = await rig.withBrowsers(
    subjects,
    100,
    async (tabs) => sample(await warm(tabs), measure),
    { roundTrip: ROUND_TRIP },
  )
  printTable(
    'Click to synced, ms',
    ['', 'Synced', 'Bare round trip', 'Round trips'],
    results.map(([synced, floor], index) => [
      nameOf(subjects[index]),
      figure(synced),
      figure(floor),
      ratio(synced, floor),
    ]),
  )
}

export async function backlog(rig) {
  const rows = []
  for (const subject of [2, 3, 4]) {
    const [none, many] = await rig.withBrowsers(
      [subject, subject],
      400,
      async (tabs) => {
        const [online, offline] = await warm(tabs)
        await offline.context.setOffline(true)
        await writeMany(offline, 1000)
        return sample(tabs, (tab, round) =>
          tick(tab, round, ['shown', 'painted', ...(tab === online ? ['synced'] : [])]),
        )
      },
      { roundTrip: ROUND_TRIP },
    )
    const cells = (end) => [figure(none[end]), figure(many[end]), ratio(many[end], none[end])]
    rows.push([nameOf(subject), ...cells(0), ...cells(1)])
  }
  const against = ['1,000 pending', 'Ratio']
  printTable(
    'One more write, ms',
    ['', 'DOM: none pending', ...against, 'Paint: none pending', ...against],
    rows,
  )
}
