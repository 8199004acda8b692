import { fork } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { figure, printTable, quantile, ratio, repeat } from './report.ts'

const [ROOMS, READERS, WRITES_PER_SECOND] = [50, 1000, 100]

const now = () => performance.timeOrigin + performance.now()

// A deferred trigger runs as the commit begins, so these times include the flush to disk.
const RECORD_COMMITS = `
  CREATE UNLOGGED TABLE commits (id uuid, at float8);
  CREATE FUNCTION record_commit() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO commits VALUES (NEW.id, extract(epoch FROM clock_timestamp()) * 1000);
    RETURN NULL;
  END $$;
  CREATE CONSTRAINT TRIGGER record_commit AFTER INSERT ON todos INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION record_commit()`

/** Keeps the readers polling while `use` writes through `writeFor`. */
async function withReaders(url, use) {
  // With a timeout, the agent drops an idle socket before the server does.
  const agent = new Agent({ keepAlive: true, maxFreeSockets: READERS, timeout: 60_000 })
  const rooms = Array.from({ length: ROOMS }, () => randomUUID())
  let deliveries = []
  let isOver = false

  async function call(path, body = undefined) {
    const options = {
      agent,
      method: body ? 'POST' : 'GET',
      headers: { 'Content-Type': 'application/json' },
    }
    const [response] = await once(
      request(url + path, options)
        .on('error', () => {})
        .end(JSON.stringify(body)),
      'response',
    )
    if (response.statusCode !== 200) throw new Error(`${path} answered ${response.statusCode}`)
    return { headers: response.headers, body: JSON.parse(await text(response)) }
  }

  async function poll(room, { headers }, live) {
    const position = `handle=${headers['electric-handle']}&offset=${headers['electric-offset']}`
    return call(
      `/api/shapes/todos?room=${room}&${position}${live ? `&live=true&cursor=${headers['electric-cursor'] ?? ''}` : ''}`,
    )
  }

  async function follow(room, first) {
    for (let reply = first; !isOver; ) {
      reply = await poll(room, reply, true)
      for (const { value } of reply.body) if (value) deliveries.push({ at: now(), value })
    }
  }

  for (let index = 0; index < READERS; index++) {
    const room = rooms[index % ROOMS]
    const caughtUp = await poll(room, await call(`/api/shapes/todos?room=${room}&offset=-1`), false)
    follow(room, caughtUp).catch((error) => isOver || console.error(error))
  }

  /** Gives every delivery, and fails unless every reader got every write. */
  async function writeFor(seconds) {
    deliveries = []
    const start = performance.now()
    const writes = await repeat(seconds * WRITES_PER_SECOND, async (index) => {
      await sleep(Math.max(0, start + (index * 1000) / WRITES_PER_SECOND - performance.now()))
      return [
        call(`/api/todos?room=${rooms[index % ROOMS]}`, {
          id: randomUUID(),
          title: `Write ${index}`,
        }),
      ]
    })
    await Promise.all(writes.flat())
    const expected = (writes.length * READERS) / ROOMS
    for (let waited = 0; waited < 300 && deliveries.length < expected; waited++) await sleep(100)
    if (deliveries.length !== expected)
      throw new Error(`${deliveries.length} deliveries, not ${expected}`)
    return deliveries
  }

  try {
    await writeFor(5)
    return await use(writeFor)
  } finally {
    isOver = true
    agent.destroy()
  }
}

export async function readers(rig) {
  const bare = fork(new URL('./bare-server.ts', import.meta.url))
  const [port] = await once(bare, 'message')
  const measure = (url) => withReaders(url, (writeFor) => repeat(5, () => writeFor(10)))
  const floor = await measure(`http://127.0.0.1:${port}`).finally(() => bare.kill())
  await rig.pool.query(RECORD_COMMITS)
  const ours = await measure(rig.url)
  const commits = new Map(
    (await rig.pool.query('TABLE commits')).rows.map(({ id, at }) => [id, at]),
  )
  await rig.pool.query('DROP FUNCTION record_commit CASCADE; DROP TABLE commits')

  const delayOf = ({ at, value }) => at - (value.committed ?? commits.get(value.id))
  const rows = [0.5, 0.99].map((fraction) => {
    const [a, b] = [ours, floor].map((runs) =>
      runs.map((run) => quantile(run.map(delayOf), fraction)),
    )
    return [`p${fraction * 100}`, figure(a), figure(b), ratio(a, b)]
  })
  printTable('Commit to reader, ms', ['', 'Through the API', 'Bare Node server', 'Ratio'], rows)
}

export async function memory(rig) {
  const minutes = await withReaders(rig.url, async (writeFor) => [
    await rig.serverMegabytes(),
    ...(await repeat(5, () => writeFor(60).then(rig.serverMegabytes))),
  ])
  printTable('Server memory under that load', ['Minute', ...minutes.keys()].map(String), [
    ['MB', ...minutes.map((megabytes) => megabytes.toFixed(1))],
  ])
}
