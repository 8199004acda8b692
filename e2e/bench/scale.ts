import { heapMegabytes, processMegabytes } from './megabytes.ts'
import { drain } from './reconnecting.ts'
import { figure, inTurns, printTable, ratio } from './report.ts'

const megabytesOf = (pattern, tab) => (pattern === 4 ? processMegabytes(tab) : heapMegabytes(tab))

/** `measure` gives a time and an amount of memory for one size. */
async function tenTimes(name, small, measure) {
  const sizes = await inTurns([small, small * 10], 3, measure)
  return [
    name,
    ...[0, 1].flatMap((column) => {
      const [few, many] = sizes.map((runs) => runs.map((run) => run[column]))
      return [figure(few), figure(many), ratio(many, few)]
    }),
  ]
}

async function newShape(rig, count) {
  const room = await rig.fillRoom(count)
  const before = await rig.serverMegabytes()
  const start = performance.now()
  await rig.makeShape(room)
  return [performance.now() - start, (await rig.serverMegabytes()).live - before.live]
}

async function queuedDeletes(rig, pattern, count) {
  const room = await rig.fillRoom(count)
  await rig.pool.query('UPDATE todos SET completed = true WHERE room = $1', [room])

  return rig.withBrowser(pattern, room, async (tab) => {
    let megabytes = 0
    async function clear() {
      await tab.page.getByRole('button', { name: 'Clear completed' }).click()
      await tab.page.getByText('Nothing to show').waitFor({ timeout: 120_000 })
      megabytes = await megabytesOf(pattern, tab)
    }
    await tab.load()
    const isEmpty = 'SELECT NOT EXISTS (SELECT FROM todos WHERE room = $1) AS done'
    const { synced } = await drain(rig, tab, clear, [isEmpty, [room]])
    return [synced, megabytes]
  })
}

export async function scale(rig) {
  const rows = [
    await tenTimes('Server: a new shape of 10,000 todos', 10_000, (count) => newShape(rig, count)),
  ]
  for (const pattern of [2, 3, 4]) {
    rows.push(
      await tenTimes(`Pattern ${pattern}: syncing 1,000 queued deletes`, 1000, (count) =>
        queuedDeletes(rig, pattern, count),
      ),
    )
  }
  printTable(
    'Ten times the work',
    ['', 'ms', 'At ten times', 'Growth', 'MB', 'At ten times', 'Growth'],
    rows,
  )
}
