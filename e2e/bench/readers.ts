import { fork } from 'node:child_process'
import { once } from 'node:events'
import { startLiveLoad } from './live-load.ts'
import { figure, printTable, quantile, ratio, repeat } from './report.ts'

// A deferred trigger runs as the commit begins, so these times include the flush to disk.
const RECORD_COMMITS = `
  CREATE UNLOGGED TABLE commits (id uuid, at float8);
  CREATE FUNCTION record_commit() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO commits VALUES (NEW.id, extract(epoch FROM clock_timestamp()) * 1000);
    RETURN NULL;
  END $$;
  CREATE CONSTRAINT TRIGGER record_commit AFTER INSERT ON todos INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION record_commit()`

async function withLoad(url, use) {
  const load = await startLiveLoad(url)
  try {
    // Code that runs once for each write takes V8 this long to finish compiling.
    await load.writeFor(40)
    return await use(load)
  } finally {
    load.stop()
  }
}

export async function readers(rig) {
  const bare = fork(new URL('./bare-server.ts', import.meta.url))
  const [port] = await once(bare, 'message')
  await rig.pool.query(RECORD_COMMITS)

  // The two take turns, so that a slow spell of the machine falls on both.
  const rounds = await withLoad(`http://127.0.0.1:${port}`, (floor) =>
    withLoad(rig.url, (ours) =>
      repeat(7, async () => [await ours.writeFor(8), await floor.writeFor(8)]),
    ),
  ).catch((error) => bare.kill() && Promise.reject(error))

  bare.send('commits')
  const [bareCommits] = await once(bare, 'message')
  bare.kill()
  const { rows: ourCommits } = await rig.pool.query({ text: 'TABLE commits', rowMode: 'array' })
  await rig.pool.query('DROP FUNCTION record_commit CASCADE; DROP TABLE commits')

  const commits = new Map([...ourCommits, ...bareCommits])
  const delaysIn = (arrivals) =>
    [...arrivals].flatMap(([id, times]) => times.map((at) => at - commits.get(id)))
  const rows = [0.5, 0.99].map((fraction) => {
    const [ours, floor] = [0, 1].map((side) =>
      rounds.map((round) => quantile(delaysIn(round[side]), fraction)),
    )
    return [`p${fraction * 100}`, figure(ours), figure(floor), ratio(ours, floor)]
  })
  printTable('Commit to reader, ms', ['', 'Through the API', 'Bare Node server', 'Ratio'], rows)
}

export async function memory(rig) {
  const minutes = await withLoad(rig.url, async ({ writeFor }) => [
    await rig.serverMegabytes(),
    ...(await repeat(5, () => writeFor(60).then(rig.serverMegabytes))),
  ])
  printTable('Server memory under that load', ['Minute', ...minutes.keys()].map(String), [
    ['Live, MB', ...minutes.map(({ live }) => live.toFixed(1))],
    ['Resident, MB', ...minutes.map(({ resident }) => resident.toFixed(0))],
  ])
}
