import { randomUUID } from 'node:crypto'
import { tables } from '@write-patterns/api'
import { changesFormat, createWriter } from '@write-patterns/writer'
import { figure, inTurns, printTable, ratio } from './report.ts'

const write = (operation, value) => ({ table: 'todos', operation, value })
const add = () => write('insert', { id: randomUUID(), title: 'New' })
const tick = (id) => write('update', { id, completed: true })
const ticksAndAdds = (ids) => ids.map((id, index) => [index % 2 ? add() : tick(id)])

/** How many todos the room starts with, and the writes of each transaction, given their ids. */
const REQUESTS = {
  'One tick': [1, ticksAndAdds],
  'A backlog of 100 ticks and adds': [100, ticksAndAdds],
  'A backlog of 1,000 ticks and adds': [1000, ticksAndAdds],
  'A backlog of 1,000 adds': [1000, (ids) => ids.map(() => [add()])],
  '"Clear completed" of 1,000': [1000, (ids) => [ids.map((id) => write('delete', { id }))]],
}

async function timeRequest(rig, subject, todos, writesFor) {
  const room = await rig.fillRoom(todos)
  const { rows } = await rig.pool.query('SELECT id FROM todos WHERE room = $1', [room])
  const ids = rows.map(({ id }) => id)
  const transactions = writesFor(ids).map((writes) => ({ id: randomUUID(), writes }))

  const start = performance.now()
  const results = await subject.apply(changesFormat({ transactions }), { room })
  const time = performance.now() - start
  if (!results.every(({ txid }) => txid)) throw new Error('A write was not applied.')
  return time
}

export async function writer(rig) {
  const { rules } = tables.find((table) => table.rules.name === 'todos')
  // With a `postApply`, each write gets a statement and a trip of its own.
  const subjects = [rules, { ...rules, postApply: async () => {} }].map((table) =>
    createWriter({ pool: rig.pool, tables: [table] }),
  )

  const rows = []
  for (const [name, [todos, writesFor]] of Object.entries(REQUESTS)) {
    const [together, apart] = await inTurns(subjects, todos === 1 ? 51 : 9, (subject) =>
      timeRequest(rig, subject, todos, writesFor),
    )
    rows.push([name, figure(together), figure(apart), ratio(apart, together)])
  }
  printTable(
    'One request through the writer, with Postgres on the same machine, ms',
    ['', 'In one loop', 'A statement for each write', 'Ratio'],
    rows,
  )
}
