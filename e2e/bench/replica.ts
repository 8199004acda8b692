import { randomUUID } from 'node:crypto'
import { chmod, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { tempFolder } from '../support/folders.ts'
import { runCommand } from '../support/launcher.ts'
import { freePort } from '../support/ports.ts'
import { figure, inTurns, printTable, ratio, repeat } from './report.ts'
import { ROUND_TRIP } from './tabs.ts'

const ROWS = 100_000
const PLAIN = `CREATE TABLE plain (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), title text NOT NULL,
  completed boolean NOT NULL DEFAULT false, created_at timestamptz NOT NULL DEFAULT now(), write_id uuid)`

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** A new replica of the room. `copy` is the time from its learning the tables until it can answer. */
async function withReplica(rig, room, use) {
  const folder = await tempFolder()
  const env = { DATA_DIR: folder.path, REPLICA_PORT: `${await freePort()}` }
  const { child, text, ended } = runCommand(
    ['replica', '--api', `${rig.url}/api`, '--room', room],
    env,
  )
  const said = async (words) => {
    while (!text.stdout.includes(words) && child.exitCode === null) await sleep(5)
  }
  await said('Copying')
  const copy = await timed(() => said('Ctrl-C'))

  const url = /postgresql:\S+/.exec(text.stdout)[0]
  const password = await readFile(join(folder.path, 'replica/password'), 'utf8')
  const [app, owner] = [
    url,
    Object.assign(new URL(url), { username: 'postgres', password }).href,
  ].map((each) => new pg.Client(each))
  try {
    for (const client of [app, owner]) await client.connect()
    const file = join(folder.path, 'todos.copy')
    // Postgres may be running as another user.
    await writeFile(file, '').then(() => chmod(file, 0o666))
    await owner.query(
      `${PLAIN}; GRANT ALL ON plain TO app; COPY (TABLE todos) TO ${pg.escapeLiteral(file)}`,
    )
    const floor = await timed(() => owner.query(`COPY plain FROM ${pg.escapeLiteral(file)}`))
    await owner.query('ANALYZE')
    return { copy, floor, ...(await use?.(app)) }
  } finally {
    await Promise.all([app.end(), owner.end()])
    child.kill('SIGINT')
    await ended
    await folder.remove()
  }
}

async function readAndWrite(rig, app) {
  const ids = (await app.query('SELECT id FROM plain LIMIT 1000')).rows.map(({ id }) => id)
  // Microseconds each, over a run of them, so that the sender's work falls on the replica's own writes.
  const each = async (count, work) => ((await timed(() => repeat(count, work))) * 1000) / count
  const read = (name) => (table) =>
    each(1000, (n) =>
      app.query({
        name: name && table,
        text: `SELECT * FROM ${table} WHERE id = $1`,
        values: [ids[n]],
      }),
    )
  async function write(table) {
    const time = await each(100, () =>
      app.query(`INSERT INTO ${table} (id, title) VALUES ($1, 'New')`, [randomUUID()]),
    )
    await app.query('SELECT sync.wait()')
    return time
  }

  const tables = ['todos', 'plain']
  return {
    prepared: await inTurns(tables, 9, read(true)),
    reads: await inTurns(tables, 9, read(undefined)),
    writes: await inTurns(tables, 9, write),
    far: await repeat(9, (n) =>
      each(1, () =>
        sleep(ROUND_TRIP).then(() => rig.pool.query('SELECT * FROM todos WHERE id = $1', [ids[n]])),
      ),
    ),
  }
}

export async function replica(rig) {
  const room = await rig.newRoom(ROWS)
  const runs = await repeat(3, (run) =>
    withReplica(rig, room, run === 2 ? (app) => readAndWrite(rig, app) : undefined),
  )
  const { prepared, reads, writes, far } = runs[2]
  const row = (name, ours, floor) => [name, figure(ours), figure(floor), ratio(ours, floor)]

  printTable(
    'The replica',
    ['', 'Replica', 'Plain table', 'Ratio'],
    [
      row('A prepared read by key, µs', ...prepared),
      row('A read by key, µs', ...reads),
      row('A committed insert, µs', ...writes),
      row(
        'First copy of 100,000 rows, against `COPY`, ms',
        runs.map(({ copy }) => copy),
        runs.map(({ floor }) => floor),
      ),
    ],
  )
  console.log(
    `\nThe same read from the upstream, ${ROUND_TRIP} ms away: ${figure(far)} µs, ${ratio(far, reads[0])} the replica's.`,
  )
}
