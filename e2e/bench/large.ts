import { setTimeout as sleep } from 'node:timers/promises'
import { collectGarbage, processMegabytes } from './megabytes.ts'
import { figure, inTurns, median, printTable, ratio } from './report.ts'

const SIZES = [1, 10_000, 100_000]
const ROUNDS = 2
const LEFT_ALONE_MS = 10_000
/** Long enough for the browser to give back what it has freed. */
const SETTLE_MS = 2000

/** The time until the panel is usable, the most memory seen on the way, and the memory afterwards. */
async function firstLoad(tab) {
  const [elapsed, peak] = await withPeak(tab, tab.load)
  const [, laterPeak] = await withPeak(tab, () => sleep(LEFT_ALONE_MS))
  const later = await processMegabytes(tab)
  await collectGarbage(tab)
  await sleep(SETTLE_MS)
  return { elapsed, peak: Math.max(peak, laterPeak), later, settled: await processMegabytes(tab) }
}

async function withPeak(tab, work) {
  let isDone = false
  let peak = 0
  const result = work().finally(() => (isDone = true))
  while (!isDone) {
    peak = Math.max(peak, await processMegabytes(tab))
    await sleep(250)
  }
  return [await result, peak]
}

export async function large(rig) {
  const rooms = new Map()
  for (const size of SIZES) rooms.set(size, await rig.newRoom(size))
  const subjects = [...SIZES.map((size) => [4, size]), [3, SIZES.at(-1)]]
  const results = await inTurns(subjects, ROUNDS, ([pattern, size]) =>
    rig.withBrowser(pattern, rooms.get(size), firstLoad),
  )
  const column = (name) => results.map((runs) => runs.map((run) => run[name]))
  const [elapsed, peak, later, settled] = ['elapsed', 'peak', 'later', 'settled'].map(column)

  printTable(
    'First load',
    [
      '',
      'Todos',
      'ms',
      ...['MB at most', 'MB after 10 s', 'MB at rest'].flatMap((name) => [name, 'Against 1 todo']),
    ],
    subjects.map(([pattern, size], index) => [
      `Pattern ${pattern}`,
      size.toLocaleString('en'),
      figure(elapsed[index]),
      ...[peak, later, settled].flatMap((sizes) => [
        figure(sizes[index]),
        pattern === 4 ? ratio(sizes[index], sizes[0]) : '',
      ]),
    ]),
  )
  const [opening, , most, outbox] = elapsed
  const beyondOpening = most.map((time) => time - median(opening))
  console.log(
    `\nBeyond its time to open, pattern 4 takes ${ratio(beyondOpening, outbox)} pattern 3's.`,
  )
}
