import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import {
  copyEmptyCluster,
  postmasterPid,
  startTestPostgres,
} from '../../../e2e/support/database.ts'
import { root, tempFolder } from '../../../e2e/support/folders.ts'
import { runCommand } from '../../../e2e/support/launcher.ts'
import { freePort } from '../../../e2e/support/ports.ts'
import { declareTable, Unauthorized } from '../../api/index.ts'
import { useApi } from '../../api/test/setup.ts'
import { runReplica } from '../replica.ts'

const api = useApi()
const scope = ({ user }) => ({ owner: user })
const shelves = declareTable({
  table: 'shelves',
  schema: z.object({ id: z.guid(), name: z.string().max(9, 'must be short') }),
  accept: { insert: ['id', 'name'], delete: true },
  scope,
  writeIdColumn: 'write_id',
})
const stock = declareTable({
  table: 'stock',
  schema: z.object({
    id: z.guid(),
    shelf: z.guid().nullish(),
    n: z.bigint().optional(),
    tags: z.array(z.string()).optional(),
  }),
  accept: { insert: ['id', 'shelf', 'n', 'tags'], update: ['n', 'tags'], delete: true },
  scope,
  references: { shelf: shelves },
  writeIdColumn: 'write_id',
  shape: { columns: ['id', 'shelf', 'n', 'tags', 'size', 'number', 'write_id'] },
})
const counts = declareTable({
  table: 'counts',
  schema: z.object({ shop: z.int(), sku: z.string(), left: z.int() }),
  key: ['shop', 'sku'],
  accept: { insert: ['shop', 'sku', 'left'], update: ['left'], delete: true },
})
const later = declareTable({ table: 'later', schema: z.object({ id: z.guid() }), accept: {} })

const upstream = {
  url: '',
  isAway: false,
  losesReplies: false,
  isExpired: false,
  refusesWrites: false,
  refusesCopies: false,
  shapes: [],
  schemas: 0,
}
let folder: Awaited<ReturnType<typeof tempFolder>>
let env: Record<string, string>
let replica: Awaited<ReturnType<typeof start>>

const run = (...flags) =>
  runCommand(['replica', '--api', upstream.url, '--token', 'ann', ...flags], env)
async function start() {
  const command = run()
  await vi.waitFor(
    () => expect(command.text.stdout + command.text.stderr).toContain('Ctrl-C'),
    50_000,
  )
  const pool = new pg.Pool({ connectionString: /postgresql:\S+/.exec(command.text.stdout)[0] }).on(
    'error',
    () => {},
  )
  return {
    ...command,
    pool,
    async stop(signal: NodeJS.Signals = 'SIGINT') {
      await pool.end()
      command.child.kill(signal)
      await once(command.child, 'exit')
    },
  }
}
const local = async (sql, params = undefined) => (await replica.pool.query(sql, params)).rows
const settled = () => expect.poll(() => local('TABLE sync.pending')).toEqual([])
const saying = (words) => expect.poll(() => replica.text.stdout).toContain(words)
async function connect(given = replica.pool.options.connectionString) {
  const client = new pg.Client(given).on('error', () => {})
  await client.connect()
  onTestFinished(() => client.end())
  return client
}
async function connectAsOwner() {
  const password = await readFile(join(folder.path, 'replica/password'), 'utf8')
  return connect(`postgresql://postgres:${password}@127.0.0.1:${env.REPLICA_PORT}/postgres`)
}

/** Three connections that keep the turn taken, and connect again as an app would. */
function keepBusy() {
  const pool = new pg.Pool({ connectionString: replica.pool.options.connectionString })
  pool.on('error', () => {})
  let isStopped = false
  const writers = [1, 2, 3].map(async () => {
    while (!isStopped)
      await pool
        .query('DELETE FROM stock WHERE false; SELECT pg_sleep(0.15)')
        .catch(() => sleep(10))
  })
  onTestFinished(async () => {
    isStopped = true
    await Promise.all(writers)
    await pool.end()
  })
}

beforeAll(async () => {
  await api.db.rows(`
    CREATE TYPE size AS ENUM ('small', 'it''s big');
    CREATE TABLE shelves (id uuid PRIMARY KEY, name text NOT NULL, owner text NOT NULL, write_id uuid);
    CREATE TABLE stock (
      id uuid PRIMARY KEY, shelf uuid REFERENCES shelves ON DELETE CASCADE, n bigint NOT NULL DEFAULT 0, tags varchar(9)[],
      size size NOT NULL DEFAULT 'it''s big', number int GENERATED ALWAYS AS IDENTITY, secret text, owner text NOT NULL, write_id uuid);
    CREATE TABLE counts (shop int, sku text, "left" int, PRIMARY KEY (shop, sku));
    INSERT INTO counts VALUES (1, 'bolt', 10), (2, 'bolt', 20), (2, 'nut', 30);
    INSERT INTO shelves VALUES (gen_random_uuid(), 'Ann''s', 'ann'), (gen_random_uuid(), 'Bob''s', 'bob')`)

  function contextOf(request) {
    if (upstream.isExpired) throw new Unauthorized('Sign in.')
    return { user: request.get('Authorization').slice('Bearer '.length) }
  }
  function network(request, response, next) {
    if (request.url.startsWith('/shapes/')) upstream.shapes.push(request.url)
    if (request.url.startsWith('/schema')) upstream.schemas++
    if (upstream.refusesWrites && request.url.startsWith('/changes'))
      return response.sendStatus(403)
    if (upstream.refusesCopies && request.url.includes('offset=-1')) return response.destroy()
    if (upstream.isAway) return response.destroy()
    if (upstream.losesReplies && request.method === 'POST') response.json = () => response.destroy()
    next()
  }
  upstream.url = await api.serve(
    network,
    api.router({ tables: [shelves, stock, counts, later], contextOf, caller: ({ user }) => user }),
  )
  folder = await tempFolder()
  env = { DATA_DIR: folder.path, REPLICA_PORT: `${await freePort()}` }
  copyEmptyCluster(join(folder.path, 'replica'))
  replica = await start()
}, 120_000)

afterAll(async () => {
  const pid = await postmasterPid(join(folder.path, 'replica'))
  await replica.stop()
  await folder.remove()
  expect(() => process.kill(pid, 0)).toThrow('ESRCH')
})

test("it holds the caller's rows and columns, and a write shows at once and is left to the server", async () => {
  expect(replica.text.stdout).toContain('Copied shelves: 1 rows')
  await expect(local('SELECT secret FROM stock')).rejects.toThrow('does not exist')
  const listener = await replica.pool.connect()
  onTestFinished(() => listener.release(true))
  await listener.query('LISTEN stock')
  const heard = once(listener, 'notification')

  const text =
    'INSERT INTO stock (shelf, n, tags) SELECT id, $1, $2 FROM shelves RETURNING size, number, sync.transaction_id()'
  const { rows } = await replica.pool.query({
    name: 'prepared',
    text,
    values: ['9007199254740993', ['a,b']],
  })
  expect(rows).toMatchObject([{ size: "it's big", number: null }])
  await heard
  expect(await local('SELECT sync.wait($1)', [rows[0].transaction_id])).toEqual([
    { wait: 'synced' },
  ])
  const both = 'SELECT name, n, tags, number FROM stock JOIN shelves s ON s.id = shelf'
  const expected = [{ name: "Ann's", n: '9007199254740993', tags: ['a,b'], number: 1 }]
  expect([await local(both), await api.db.rows(both)]).toEqual([expected, expected])
})

test('a transaction stands or falls as one, and a rollback sends nothing', async () => {
  const client = await replica.pool.connect()
  onTestFinished(() => client.release())
  await client.query("BEGIN; INSERT INTO shelves (name) VALUES ('Undone'); ROLLBACK")
  await client.query("BEGIN; DELETE FROM stock; INSERT INTO shelves (name) VALUES ('Far too long')")
  await expect(client.query('SAVEPOINT s; SELECT sync.wait()')).rejects.toThrow('Commit first')
  await client.query('ROLLBACK TO s; COMMIT')

  expect((await client.query('SELECT sync.wait()')).rows).toEqual([
    { wait: 'rejected: "name" must be short.' },
  ])
  expect(
    await local('SELECT reason, json_array_length(writes) AS writes FROM sync.rejected'),
  ).toEqual([{ reason: '"name" must be short.', writes: 2 }])
  expect([await local('SELECT FROM stock'), await api.db.rows('SELECT FROM shelves')]).toEqual([
    [{}],
    [{}, {}],
  ])
  await local('SELECT sync.dismiss(transaction_id) FROM sync.rejected')
  expect(await local('TABLE sync.rejected')).toEqual([])
  expect((await client.query('SELECT sync.wait()')).rows[0].wait).toContain('rejected')
})

test.each([
  ['UPDATE stock SET number = 7', 'does not let an update set "number"'],
  ["INSERT INTO stock (size) VALUES ('small')", 'does not let an insert set "size"'],
  ["UPDATE shelves SET name = 'New'", 'accepts no update'],
  ['INSERT INTO stock (n) SELECT generate_series(1, 1001)', 'at most 1000'],
  ["INSERT INTO shelves (name) VALUES ('New') on conflict do nothing", 'ON CONFLICT does not work'],
  ['SELECT sync.wait(gen_random_uuid())', 'knows of no committed transaction'],
  ['CREATE TABLE mine (a int)', 'permission denied'],
  ['CREATE TEMP TABLE mine (a int)', 'permission denied'],
  ['DROP VIEW stock', 'must be owner'],
  ['DELETE FROM sync.stock_synced', 'permission denied'],
  ['DELETE FROM sync.pending', 'permission denied'],
  ['DELETE FROM stored.changes', 'permission denied'],
  ["SELECT sync.start_over('stock')", 'permission denied'],
])('%s fails here, with the reason', async (sql, reason) => {
  await expect(local(sql)).rejects.toThrow(reason)
  expect(await local('TABLE sync.pending')).toEqual([])
})

test('an exported row can be imported, and text that says ON CONFLICT stays text', async () => {
  const [{ id, write_id }] = await local('SELECT gen_random_uuid() AS id, write_id FROM stock')
  await local(`INSERT INTO stock (id, tags, write_id)
    VALUES ('${id}', ARRAY[left('it''s on conflict do nothing', 4)], '${write_id}') -- on conflict do nothing`)
  await settled()
  expect(await api.db.rows('DELETE FROM stock WHERE id = $1 RETURNING tags', [id])).toEqual([
    { tags: ["it's"] },
  ])
  await expect.poll(() => local('SELECT FROM stock')).toHaveLength(1)
})

test('a client may read all that pg_dump asks for', async () => {
  expect(
    await local(`SELECT relname FROM pg_class WHERE relkind IN ('r', 'S')
      AND relnamespace::regnamespace::text NOT IN ('pg_catalog', 'information_schema')
      AND NOT (has_table_privilege(oid, 'SELECT') AND has_schema_privilege(relnamespace, 'USAGE'))`),
  ).toEqual([])
})

test('a second replica on the same folder is told which settings to change', async () => {
  const { text, ended } = run()
  await ended
  expect(text.stderr).toContain('set DATA_DIR and REPLICA_PORT')
})

test('one connection alone never fails on its own echoes', async () => {
  const client = await connect()
  await client.query('UPDATE stock SET n = 0')
  for (let count = 0; count < 400; count++) await client.query('UPDATE stock SET n = n + 1')
  await settled()
  expect(await api.db.rows('SELECT n FROM stock')).toEqual([{ n: '400' }])
})

test('REPEATABLE READ can write after a pause, unless sync has changed a row meanwhile', async () => {
  const client = await connect()
  const asked = upstream.schemas
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ; TABLE stock')
  await expect.poll(() => upstream.schemas).toBeGreaterThan(asked + 1)
  await client.query('UPDATE stock SET n = 1; ROLLBACK')

  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ; TABLE stock')
  await api.db.rows('UPDATE stock SET n = 7')
  await expect.poll(() => local('SELECT n FROM stock')).toEqual([{ n: '7' }])
  await expect(client.query('UPDATE stock SET n = n + 1')).rejects.toMatchObject({ code: '40001' })
})

test('it says when a full disk or an open transaction holds up sync, and then catches up', async () => {
  const owner = await connectAsOwner()
  await owner.query(`
    CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
    CREATE TRIGGER no_space BEFORE INSERT ON sync.stock_synced EXECUTE FUNCTION no_space();
    CREATE TRIGGER no_space BEFORE INSERT ON sync.trouble EXECUTE FUNCTION no_space()`)
  await api.db.rows('UPDATE stock SET n = 8')
  await saying('the disk is full')

  const client = await connect()
  await client.query('BEGIN; DELETE FROM shelves WHERE false')
  await owner.query('DROP FUNCTION no_space CASCADE')
  await saying('open transaction')
  await local(/SELECT pg_terminate_backend.*/.exec(replica.text.stdout)[0])
  await expect.poll(() => local('SELECT n FROM stock')).toEqual([{ n: '8' }])
})

test.each(['READ COMMITTED', 'REPEATABLE READ'])(
  '200 racing increments under %s give 200',
  async (level) => {
    await local('UPDATE stock SET n = 0')
    async function increment() {
      const client = await replica.pool.connect()
      for (let isDone = false; !isDone; ) {
        isDone = await client
          .query(`BEGIN ISOLATION LEVEL ${level}; UPDATE stock SET n = n + 1; COMMIT`)
          .then(Boolean, async ({ code }) => {
            expect(code).toBe('40001')
            return !(await client.query('ROLLBACK'))
          })
      }
      client.release()
    }
    await Promise.all(Array.from({ length: 200 }, increment))
    await settled()
    expect([await local('SELECT n FROM stock'), await api.db.rows('SELECT n FROM stock')]).toEqual([
      [{ n: '200' }],
      [{ n: '200' }],
    ])
  },
)

test('while busy it follows a new table, shows a new column only with its values, and keeps its writes while the token is refused', async () => {
  upstream.isExpired = true
  await local("INSERT INTO shelves (name) VALUES ('Held')")
  await saying('The token has expired')
  await api.db.rows(
    'ALTER TABLE shelves ADD floor int DEFAULT 3; CREATE TABLE later AS SELECT gen_random_uuid() AS id; ALTER TABLE later ADD PRIMARY KEY (id)',
  )
  Object.assign(upstream, { isExpired: false, refusesCopies: true })
  await saying('Fetching shelves.floor')
  await expect(local('SELECT floor FROM shelves')).rejects.toThrow('does not exist')
  keepBusy()
  upstream.refusesCopies = false

  const first = await vi.waitFor(
    () => local("SELECT floor FROM shelves WHERE name <> 'Held'"),
    50_000,
  )
  expect(first).toEqual([{ floor: 3 }])
  await saying('New upstream: shelves.floor (integer)')
  await settled()
  await expect
    .poll(() => local('SELECT name, floor FROM shelves, later ORDER BY 1'))
    .toEqual([
      { name: "Ann's", floor: 3 },
      { name: 'Held', floor: 3 },
    ])
})

test('rows with a key of two columns can be changed, deleted and added again', async () => {
  upstream.isAway = true
  await local(`UPDATE counts SET "left" = 9 WHERE shop = 1`)
  await local("DELETE FROM counts WHERE (shop, sku) = (2, 'bolt')")
  await local("INSERT INTO counts VALUES (2, 'bolt', 5)")
  // With no write_id, this one will change nothing on the server, and so have no echo.
  await local(`UPDATE counts SET "left" = 31 WHERE sku = 'nut'`)
  await api.db.rows(`UPDATE counts SET "left" = 31 WHERE sku = 'nut'`)
  upstream.isAway = false

  await settled()
  const all = `SELECT concat_ws(' ', shop, sku, "left") AS row FROM counts ORDER BY 1`
  const expected = ['1 bolt 9', '2 bolt 5', '2 nut 31'].map((row) => ({ row }))
  expect([await local(all), await api.db.rows(all)]).toEqual([expected, expected])
})

test('a join that matches a row twice changes it once', async () => {
  await local('UPDATE stock SET n = n + x FROM (VALUES (1), (1)) given (x)')
  expect(await local('SELECT n FROM stock')).toEqual([{ n: '201' }])
  await settled()
})

test('a write that a changed table cannot hold keeps the tables as they were, and can be withdrawn', async () => {
  upstream.refusesWrites = true
  const [{ id }] = await local(
    "UPDATE stock SET tags = '{a}' RETURNING sync.transaction_id() AS id",
  )
  await api.db.rows('ALTER TABLE stock ALTER tags TYPE int[] USING NULL')
  await saying('stay as they were here')
  expect(await local('SELECT tags FROM stock')).toEqual([{ tags: ['a'] }])

  await local('SELECT sync.withdraw($1)', [id])
  expect(await local('SELECT sync.wait($1)', [id])).toEqual([
    { wait: expect.stringContaining('not stored') },
  ])
  upstream.refusesWrites = false
  await saying('New upstream: stock.tags (integer)')
  await expect
    .poll(() => replica.text.stdout.split('New upstream: stock.tags')[1])
    .toContain('Copied stock')
})

test('after kill -9 it starts with no network under a busy app, loses and repeats nothing, and resumes from its offset', async () => {
  upstream.losesReplies = true
  await local("INSERT INTO shelves (name) VALUES ('Lost')")
  await expect
    .poll(() => api.db.rows("DELETE FROM shelves WHERE name = 'Lost' RETURNING 1"))
    .toHaveLength(1)
  Object.assign(upstream, { isAway: true, losesReplies: false })
  await local("INSERT INTO shelves (name) VALUES ('Offline')")
  const pid = await postmasterPid(join(folder.path, 'replica'))
  await replica.stop('SIGKILL')
  process.kill(pid, 'SIGKILL')

  upstream.shapes.length = 0
  keepBusy()
  replica = await start()
  await saying('The upstream is away')
  expect(replica.text.stdout).not.toContain('Starting over')
  expect(await local('SELECT FROM sync.pending')).toHaveLength(2)
  upstream.isAway = false
  await settled()
  const names =
    "SELECT string_agg(name, ' ' ORDER BY name) AS names FROM shelves WHERE owner = 'ann'"
  expect(await api.db.rows(names)).toEqual([{ names: "Ann's Held Offline" }])
  await expect.poll(() => local(names)).toEqual([{ names: "Ann's Held Offline" }])
  expect(upstream.shapes.filter((url) => url.includes('offset=-1'))).toEqual([])
}, 120_000)

test('format 1 opens whole, and is refused to another API, room or user, or by an older version', async () => {
  const db = await startTestPostgres()
  const stopping = new AbortController()
  const stranger = createServer((_, response) =>
    response.end(JSON.stringify({ caller: 'bob', tables: [] })),
  ).listen(0, '127.0.0.1')
  await once(stranger, 'listening')
  onTestFinished(() => stranger.close() && db.stop())
  await db.rows(await readFile(join(root, 'e2e/fixtures/replica-format-1.sql'), 'utf8'))
  const own = `http://127.0.0.1:${stranger.address().port}/api`
  await db.rows('UPDATE stored.replica SET api = $1', [own])

  const open = (more = {}) =>
    runReplica({
      api: own,
      room: 'lobby',
      postgresUrl: db.url,
      say() {},
      until: stopping.signal,
      ...more,
    })
  await expect(open({ api: upstream.url })).rejects.toThrow(`This data is of ${own}`)
  await expect(open({ room: randomUUID() })).rejects.toThrow('room lobby')
  await expect(open()).rejects.toThrow("another user's")
  stranger.close().closeAllConnections()

  await open({ onReady: () => stopping.abort() })
  expect(await db.rows('SELECT title, completed FROM todos ORDER BY title')).toEqual([
    { title: 'Synced', completed: true },
    { title: 'Unsent 🥛', completed: false },
  ])
  expect([
    await db.rows('SELECT operation FROM sync.pending'),
    await db.rows('SELECT reason FROM sync.rejected'),
  ]).toEqual([[{ operation: 'update' }, { operation: 'insert' }], [{ reason: 'No.' }]])

  await db.rows('UPDATE stored.replica SET format = 2')
  await expect(open({ until: new AbortController().signal })).rejects.toThrow('newer version')
})
