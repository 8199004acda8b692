import { setTimeout as sleep } from 'node:timers/promises'
import { figure, median, printTable, ratio, repeat } from './report.ts'
import { nameOf } from './rig.ts'

const ROUND_TRIP = 100

/** Ticks a row on screen. Gives the time until the DOM changed, the frame was drawn, and it synced. */
function tickInPage([index, waitForSync]) {
  const panel = document.querySelector('[data-ready]')
  const row = panel.querySelectorAll('li')[index % Math.min(5, panel.querySelectorAll('li').length)]
  const when = (target, attribute, isDone) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isDone()) return
        observer.disconnect()
        resolve(performance.now() - start)
      })
      observer.observe(target, { attributeFilter: [attribute] })
    })
  const shown = when(row, 'data-completed', () => true)
  const painted = shown.then(
    () =>
      new Promise((resolve) => {
        // A message posted from the frame's callback is handled just after that frame is drawn.
        const { port1, port2 } = new MessageChannel()
        port1.onmessage = () => resolve(performance.now() - start)
        requestAnimationFrame(() => port2.postMessage(null))
      }),
  )
  const synced = waitForSync && when(panel, 'data-pending', () => panel.dataset.pending === '0')
  const start = performance.now()
  row.querySelector('input').click()
  return Promise.all([shown, painted, synced])
}

async function ticks(page, waitForSync) {
  const all = await repeat(45, async (index) => {
    await sleep(80 + Math.random() * 17)
    return page.evaluate(tickInPage, [index, waitForSync])
  })
  const [shown, painted, synced] = [0, 1, 2].map((column) =>
    all.slice(5).map((times) => times[column]),
  )
  return { shown, painted, synced }
}

/** Waits out the compiling that follows a load. */
async function warm(load) {
  await load()
  await sleep(4000)
}

async function addMany(page, count) {
  const prefix = `Queued at ${Date.now()}, number `
  await page.evaluate(
    async ([title, total]) => {
      const box = document.querySelector('[aria-label="New todo"]')
      for (let index = 1; index <= total; index++) {
        Object.assign(box, { value: title + index }).form.requestSubmit()
        if (index % 50 === 0) await new Promise((resolve) => setTimeout(resolve))
      }
    },
    [prefix, count],
  )
  // Pattern 1 shows nothing while offline.
  await page
    .getByText(prefix + count)
    .or(page.locator('[data-pattern="1"]'))
    .waitFor({ timeout: 600_000 })
}

/** With latency, so that the server does not compete for the processor before the frame is drawn. */
export async function paint(rig) {
  const rows = []
  for (const subject of ['plain DOM', 2, 3, 4, 'peer']) {
    const row = [nameOf(subject)]
    for (const size of [100, 10_000]) {
      await rig.withBrowser(
        subject,
        await rig.newRoom(size),
        async ({ page, load }) => {
          await warm(load)
          const { shown, painted } = await ticks(page, subject !== 'plain DOM')
          row.push(figure(shown), figure(painted))
        },
        { roundTrip: ROUND_TRIP },
      )
    }
    rows.push(row)
  }
  printTable(
    'Click to paint, ms',
    ['', '100 todos: DOM', '100 todos: paint', '10,000: DOM', '10,000: paint'],
    rows,
  )
}

function bareRoundTrips(page) {
  return repeat(20, () =>
    page.evaluate(async () => {
      const start = performance.now()
      await (await fetch('/api/nothing')).text()
      return performance.now() - start
    }),
  )
}

export async function confirm(rig) {
  const rows = []
  for (const subject of [1, 2, 3, 4, 'peer']) {
    await rig.withBrowser(
      subject,
      await rig.newRoom(100),
      async ({ page, load }) => {
        await warm(load)
        const [{ synced }, floor] = [await ticks(page, true), await bareRoundTrips(page)]
        rows.push([nameOf(subject), figure(synced), figure(floor), ratio(synced, floor)])
      },
      { roundTrip: ROUND_TRIP },
    )
  }
  printTable('Click to synced, ms', ['', 'Synced', 'Bare round trip', 'Round trips'], rows)
}

/** Runs `queue` offline, then times the way from reconnecting until the room holds `total` todos. */
export async function drain(rig, { page, context }, room, total, queue) {
  const stored = async () =>
    (await rig.pool.query('SELECT count(*)::int FROM todos WHERE room = $1', [room])).rows[0].count
  await context.setOffline(true)
  await queue()
  await sleep(1000)

  const start = performance.now()
  await context.setOffline(false)
  while ((await stored()) !== total) await sleep(10)
  const elapsed = performance.now() - start
  await page.locator('[data-pending="0"]').waitFor({ timeout: 120_000 })
  return elapsed
}

export async function reconnect(rig) {
  const rows = []
  for (const [subject, count, times] of [
    ['peer', 100, 3],
    [2, 100, 3],
    [3, 100, 5],
    [4, 100, 5],
    [3, 1000, 5],
    [4, 1000, 3],
  ]) {
    const room = await rig.newRoom()
    await rig.withBrowser(
      subject,
      room,
      async (tab) => {
        await warm(tab.load)
        const samples = await repeat(times, (round) =>
          drain(rig, tab, room, count * (round + 1), () => addMany(tab.page, count)),
        )
        rows.push({ subject, count, samples, floor: await bareRoundTrips(tab.page) })
      },
      { roundTrip: ROUND_TRIP },
    )
  }
  const [peer] = rows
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

export async function backlog(rig) {
  const rows = []
  for (const subject of [2, 3, 4]) {
    await rig.withBrowser(subject, await rig.newRoom(400), async ({ page, context, load }) => {
      await warm(load)
      const none = await ticks(page, true)
      await context.setOffline(true)
      await addMany(page, 1000)
      const many = await ticks(page, false)
      rows.push([
        nameOf(subject),
        ...['shown', 'painted'].flatMap((end) => [
          figure(none[end]),
          figure(many[end]),
          ratio(many[end], none[end]),
        ]),
      ])
    })
  }
  printTable(
    'One more write, ms',
    [
      '',
      'DOM: none pending',
      '1,000 pending',
      'Ratio',
      'Paint: none pending',
      '1,000 pending',
      'Ratio',
    ],
    rows,
  )
}
