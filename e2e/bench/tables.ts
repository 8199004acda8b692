import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { figure, inTurns, median, printTable } from './report.ts'
import { nameOf } from './rig.ts'
import { ROUND_TRIP, warm } from './tabs.ts'

const [BOARDS, CARDS, PENDING] = [10, 10_000, 1000]
const [WARM_UP, CLICKS] = [10, 40]
const FRAME_MS = 1000 / 60

async function roomOfCards({ pool }) {
  const room = randomUUID()
  await pool.query(
    `WITH made AS (
       INSERT INTO boards (id, room, name)
       SELECT gen_random_uuid(), $1::text, 'Board ' || n FROM generate_series(1, $2) n RETURNING id
     )
     INSERT INTO cards (id, room, board_id, title, lane, position, estimate)
     SELECT CASE n WHEN 1 THEN $1::uuid ELSE gen_random_uuid() END, $1::text,
       (ARRAY(TABLE made))[1 + n % $2], 'Card ' || n, 'todo', n, n % 13
     FROM generate_series(1, $3) n`,
    [room, BOARDS, CARDS],
  )
  return room
}

async function withTotals(rig, [subject, ...others], use) {
  if (!subject) return use([])
  const withOthers = (tab) => withTotals(rig, others, (tabs) => use([tab, ...tabs]))
  const options = { roundTrip: ROUND_TRIP }
  return rig.withBrowser(`totals ${subject}`, await roomOfCards(rig), withOthers, options)
}

/** From the next click until the totals' markup changes, and until that frame has been drawn. */
async function timeClick() {
  const { timeStamp } = await new Promise((heard) =>
    addEventListener('click', heard, { capture: true, once: true }),
  )
  await new Promise((changed) => {
    const observer = new MutationObserver(() => changed(observer.disconnect()))
    const everything = { subtree: true, childList: true, characterData: true }
    observer.observe(document.querySelector('ul'), everything)
  })
  const elapsed = () => performance.now() - timeStamp
  const shown = elapsed()
  await new Promise(requestAnimationFrame)
  return [shown, await scheduler.postTask(elapsed, { priority: 'user-blocking' })]
}

async function raise({ page, isOffline }) {
  const timing = page.evaluate(timeClick)
  await page.getByRole('button').click({ delay: 80 + Math.random() * 17 })
  const times = await timing
  if (!isOffline) await page.locator('[data-pending="0"]').waitFor()
  return times
}

async function fallBehind(tab) {
  await tab.context.setOffline(true)
  tab.isOffline = true
  await tab.page.evaluate(async (count) => {
    for (let made = 0; made < count; made++) {
      document.querySelector('button').click()
      await scheduler.yield()
    }
  }, PENDING)
  await tab.page.locator(`[data-pending="${PENDING}"]`).waitFor()
}

export async function tables(rig) {
  const current = [4, 'peer', 3]
  const subjects = [...current, 3, '3&named']
  const results = await withTotals(rig, subjects, async (tabs) => {
    for (const tab of (await warm(tabs)).slice(current.length)) await fallBehind(tab)
    return inTurns(tabs, WARM_UP + CLICKS, (tab) => sleep(50).then(() => raise(tab)))
  })

  printTable(
    'Click until a sum over 10,000 cards shows it, ms',
    ['', 'Pending', 'DOM', 'Paint', 'Frames'],
    results.map((rounds, index) => {
      const [shown, painted] = [0, 1].map((end) => rounds.slice(WARM_UP).map((times) => times[end]))
      return [
        subjects[index] === '3&named' ? 'Pattern 3, named writes' : nameOf(subjects[index]),
        index >= current.length ? PENDING.toLocaleString('en') : 'none',
        figure(shown),
        figure(painted),
        (median(painted) / FRAME_MS).toFixed(1),
      ]
    }),
  )
}
