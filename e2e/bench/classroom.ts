import { randomUUID } from 'node:crypto'
import { figure, inTurns, printTable, ratio } from './report.ts'

const [DEVICES, EDITS, ROWS] = [30, 10, 50]

const shuffled = (ids) =>
  ids
    .map((id) => [Math.random(), id])
    .sort(([a], [b]) => a - b)
    .map(([, id]) => id)

async function send(rig, room, operation, ids) {
  const transactions = ids.map((id) => ({
    id: randomUUID(),
    writes: [{ table: 'todos', operation, value: { id, title: randomUUID() } }],
  }))
  const reply = await fetch(`${rig.url}/api/changes?room=${room}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ transactions }),
  })
  const { results } = await reply.json()
  return reply.ok && results.every(({ txid }) => txid)
}

async function comeOnline(rig, arrange) {
  const room = await rig.fillRoom(ROWS)
  const { rows } = await rig.pool.query('SELECT id FROM todos WHERE room = $1', [room])
  const ids = rows.map(({ id }) => id)
  const backlogs = Array.from({ length: DEVICES }, () => arrange(shuffled(ids).slice(0, EDITS)))

  const start = performance.now()
  const outcomes = await Promise.all([
    ...backlogs.map((backlog) => send(rig, room, 'update', backlog)),
    send(rig, randomUUID(), 'insert', [randomUUID()]),
  ])
  return { time: performance.now() - start, failed: outcomes.filter((ok) => !ok).length }
}

export async function classroom(rig) {
  const runs = await inTurns([(ids) => ids, (ids) => ids.toSorted()], 9, (arrange) =>
    comeOnline(rig, arrange),
  )
  const [own, sorted] = runs.map((samples) => samples.map(({ time }) => time))
  const failed = runs.flat().reduce((sum, run) => sum + run.failed, 0)
  printTable(
    'A class comes online at once, ms until all are answered',
    ['', 'Each in its own order', 'Sorted by id', 'Ratio', 'Failed requests'],
    [
      [
        `${DEVICES} devices, ${EDITS} edits each, ${ROWS} rows`,
        figure(own),
        figure(sorted),
        ratio(own, sorted),
        failed,
      ],
    ],
  )
}
