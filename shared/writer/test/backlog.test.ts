import { randomUUID } from 'node:crypto'
import fc from 'fast-check'
import pg from 'pg'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { orInAll } from '../../../e2e/support/all.ts'
import { allow, changesFormat, createWriter, TryAgain, transact } from '../index.ts'
import { startDatabase, watchedPool } from './setup.ts'

let db: Awaited<ReturnType<typeof startDatabase>>

beforeAll(async () => {
  // "found" is also the name of a variable in PL/pgSQL.
  db = await startDatabase(`
    CREATE TABLE notes (id int PRIMARY KEY, owner text, "it's $$" text UNIQUE, found int CHECK (found >= 0));
    CREATE INDEX notes_owner ON notes (owner);
    CREATE TABLE history (seq serial, line text);
    CREATE FUNCTION watch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF NEW.found = 7 THEN RETURN NULL; END IF;
      IF NEW.found = 8 THEN RAISE 'Not eight.'; END IF;
      INSERT INTO history (line) VALUES (TG_OP || coalesce(NEW, OLD)::text);
      RETURN coalesce(NEW, OLD);
    END $$;
    CREATE TRIGGER watch BEFORE INSERT OR UPDATE OR DELETE ON notes FOR EACH ROW EXECUTE FUNCTION watch()`)
})
afterAll(() => db.stop())

const reset = () =>
  db.pool.query(`DELETE FROM notes; INSERT INTO notes VALUES (0, 'bob'); DELETE FROM history`)
beforeEach(reset)

const TEXT = "it's $$"
const notes = {
  table: 'notes',
  schema: z.object({
    id: z.int(),
    owner: z.string().optional(),
    [TEXT]: z.string().optional(),
    found: z.int().optional(),
  }),
  accept: { insert: ['id', TEXT, 'found'], update: [TEXT, 'found'], delete: true },
  scope: ({ user }) => ({ owner: user }),
}

const write = (operation, value) => ({ table: 'notes', operation, value })

function apply(groups, rules = {}, pool = db.pool) {
  const transactions = groups.map((writes) => ({ id: randomUUID(), writes }))
  const writer = createWriter({ pool, tables: [allow({ ...notes, ...rules })] })
  return writer.apply(changesFormat({ transactions }), { user: 'ann' })
}

test('a backlog does exactly what its writes would do one by one', async () => {
  const id = fc.integer({ min: 0, max: 4 })
  const fields = fc.record(
    {
      id,
      [TEXT]: fc.constantFrom('a', 'b', "$$; '\\", 'é😀', ''),
      found: fc.constantFrom(1, 2, 3, 4, 5, 6, 7, 8, -1, 2 ** 40),
    },
    { requiredKeys: ['id'] },
  )
  const anyWrite = fc.oneof(
    fields.map((value) => write('insert', value)),
    fields.map((value) => write('update', value)),
    id.map((key) => write('delete', { id: key })),
  )
  const backlog = fc.array(fc.array(anyWrite, { minLength: 1, maxLength: 4 }), {
    maxLength: 20,
    size: 'max',
  })

  async function effectOf(run) {
    await reset()
    const results = await run()
    return {
      verdicts: results.map(({ error, txid }) => error ?? (txid === null ? 'no change' : 'done')),
      rows: await db.rows('SELECT * FROM notes ORDER BY id'),
      history: await db.rows('SELECT line FROM history ORDER BY seq'),
    }
  }
  async function oneByOne(groups) {
    const results = []
    // With this callback, an update or delete loads its row, and stays out of the loop.
    for (const writes of groups) results.push(...(await apply([writes], { validate: vi.fn() })))
    return results
  }

  await fc.assert(
    fc.asyncProperty(backlog, async (groups) => {
      expect(await effectOf(() => apply(groups))).toEqual(await effectOf(() => oneByOne(groups)))
    }),
    { seed: 6, numRuns: orInAll(25, 60) },
  )
})

test('a backlog of any mix takes as many trips to the database for 900 writes as for 9', async () => {
  async function tripsFor(rows) {
    const groups = Array.from({ length: rows }, (_, index) => index + 1).flatMap((id) => [
      [write('insert', { id })],
      [write('update', { id, found: 1 })],
      [write('delete', { id })],
    ])
    const onQuery = vi.fn()
    const results = await apply(groups, {}, watchedPool(db.pool, onQuery))
    expect(results.filter(({ txid }) => txid)).toHaveLength(rows * 3)
    return onQuery.mock.calls.length
  }
  expect(await tripsFor(300)).toBe(await tripsFor(3))
})

test('one rejection does not send the rest of a backlog one by one', async () => {
  const groups = Array.from({ length: 1000 }, (_, index) => [
    write(index === 700 ? 'update' : 'insert', { id: index + 1, found: 1 }),
  ])
  const onQuery = vi.fn()
  const results = await apply(groups, {}, watchedPool(db.pool, onQuery))

  expect(results.flatMap(({ error }, index) => (error ? [index] : []))).toEqual([700])
  expect(onQuery.mock.calls.length).toBeLessThan(250)
})

test('a row is found by its key, though the statistics know nothing of its scope', async () => {
  await db.pool.query(`
    INSERT INTO notes SELECT n, 'user ' || n % 5 FROM generate_series(100, 5000) n; ANALYZE notes;
    INSERT INTO notes VALUES (1, 'ann'), (2, 'ann')`)
  const plans = []
  const pool = watchedPool(db.pool, async (sql, params) => {
    // The loop that takes the locks cannot be explained.
    if (/^(?!DO ).*notes.*WHERE/s.test(sql)) plans.push(await db.rows(`EXPLAIN ${sql}`, params))
  })
  const writes = [write('update', { id: 1, found: 1 }), write('delete', { id: 2 })]
  await apply([writes], { validate: vi.fn() }, pool)

  const indexes = plans.map((plan) => /notes_\w+/.exec(JSON.stringify(plan))?.[0])
  expect(new Set(indexes)).toEqual(new Set(['notes_pkey']))
})

test.each([1, 5])(
  "a key that names another's scope reaches no row, in %i writes",
  async (count) => {
    await db.pool.query(`
    CREATE TABLE IF NOT EXISTS owned (owner text, id int, found int, PRIMARY KEY (owner, id));
    INSERT INTO owned VALUES ('ann', 1, 0), ('bob', 1, 0) ON CONFLICT DO NOTHING`)
    const rules = { table: 'owned', name: 'notes', key: ['owner', 'id'] }
    const bobs = { owner: 'bob', id: 1 }

    for (const attempt of [write('update', { ...bobs, found: 1 }), write('delete', bobs)]) {
      for (const more of [{}, { validate: vi.fn() }]) {
        const [{ error }] = await apply([Array(count).fill(attempt)], { ...rules, ...more })
        expect(error.code).toBe('not_found')
      }
    }
    expect(await db.rows('SELECT found FROM owned')).toEqual([{ found: 0 }, { found: 0 }])
  },
)

/** Makes a table, and gives rules that allow every write to its columns. */
async function tableOf(name, definition, columns) {
  await db.pool.query(`CREATE TABLE ${name} (${definition})`)
  const schema = z.object(
    Object.fromEntries(['id', ...columns].map((c) => [c, z.any().optional()])),
  )
  const accept = { insert: ['id', ...columns], update: columns, delete: true }
  return { table: name, name: 'notes', schema, accept, scope: undefined }
}
const verdicts = (results) => results.map(({ error, status }) => error?.code ?? status)

test('neighbouring inserts can refer to each other, alone or inside a backlog', async () => {
  const rules = await tableOf('pairs', 'id int PRIMARY KEY, other int REFERENCES pairs', ['other'])
  const pair = (a, b) => [
    write('insert', { id: a, other: b }),
    write('insert', { id: b, other: a }),
  ]
  const filler = [write('delete', { id: 99 })]

  expect(verdicts(await apply([pair(1, 2)], rules))).toEqual(['accepted'])
  expect(verdicts(await apply([filler, pair(3, 4), filler], rules))).toEqual(
    Array(3).fill('accepted'),
  )
})

test('a key or scope that its column would round or cut reaches no row', async () => {
  const rules = await tableOf('narrow', 'id numeric(5, 0) PRIMARY KEY, owner varchar(3)', [])
  await db.pool.query("INSERT INTO narrow VALUES (1, 'bob'), (2, 'bob'), (3, 'bob')")
  const deletes = (ids) => ids.map((id) => [write('delete', { id })])

  await apply(deletes([1.2, 2.2, 3.2]), rules)
  await apply(deletes([1, 2, 3]), { ...rules, scope: () => ({ owner: 'bob ' }) })
  expect(await db.rows('TABLE narrow')).toHaveLength(3)
})

test("a table and its columns can have the names of the loop's own variables", async () => {
  const columns = ['step', 'inserted', 'changed', 'bulk', 'stored', 'given']
  const rules = await tableOf(
    'bulk',
    `id int PRIMARY KEY, ${columns.map((c) => `${c} int`)}`,
    columns,
  )
  const row = (id, value) => ({ id, ...Object.fromEntries(columns.map((c) => [c, value])) })
  const onQuery = vi.fn()
  const writes = [
    write('insert', row(1, 1)),
    write('update', row(1, 2)),
    write('insert', row(2, 1)),
    write('delete', { id: 2 }),
  ]
  await apply([writes], rules, watchedPool(db.pool, onQuery))

  expect(await db.rows('TABLE bulk')).toEqual([row(1, 2)])
  expect(onQuery.mock.calls.filter(([sql]) => /^\s*(UPDATE|DELETE)/.test(sql))).toEqual([])
})

test('a backlog gets through, though the loop as a whole is cancelled', async () => {
  const rules = await tableOf('slow', 'id int PRIMARY KEY, n int', ['n'])
  // What statement_timeout raises, without waiting for a clock.
  await db.pool.query(`
    INSERT INTO slow VALUES (1, 0);
    CREATE FUNCTION cancel_loop() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF current_query() LIKE 'DO %' AND NEW.n = 3 THEN RAISE query_canceled; END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER cancel_loop BEFORE UPDATE ON slow FOR EACH ROW EXECUTE FUNCTION cancel_loop()`)

  const results = await apply(
    [1, 2, 3, 4].map((n) => [write('update', { id: 1, n })]),
    rules,
  )
  expect([verdicts(results), await db.rows('TABLE slow')]).toEqual([
    Array(4).fill('accepted'),
    [{ id: 1, n: 4 }],
  ])
})

test('a table with its own `load` needs no scope to update or delete', async () => {
  const rules = { load: async () => ({ id: 0 }), scope: () => expect.fail('No scope.') }
  const results = await apply(
    [[write('update', { id: 0, found: 1 }), write('delete', { id: 0 })]],
    rules,
  )
  expect(results).toMatchObject([{ status: 'accepted', silent: ['notes'] }])
})

test('a write is not accepted when a callback has hidden an SQL error', async () => {
  const hide = (client) => client.query('SELECT 1 / 0').catch(() => {})
  const writes = [write('insert', { id: 1 })]
  await expect(apply([writes], { postApply: hide })).rejects.toMatchObject({ code: '25P02' })
  await expect(
    transact(db.pool, changesFormat, { transactions: [{ id: randomUUID(), writes }] }, hide),
  ).rejects.toMatchObject({ code: '25P02' })
})

test('a deferred constraint that breaks just before COMMIT asks for a repeat, which is rejected', async () => {
  const rules = await tableOf(
    'late',
    'id int PRIMARY KEY, other int REFERENCES late INITIALLY DEFERRED',
    ['other'],
  )
  await db.pool.query('INSERT INTO late VALUES (1)')
  const pool = watchedPool(db.pool, (sql) => sql === 'COMMIT' && db.pool.query('DELETE FROM late'))
  const backlog = [[write('insert', { id: 2, other: 1 })], [write('insert', { id: 3 })]]

  await expect(apply(backlog, rules, pool)).rejects.toBeInstanceOf(TryAgain)
  expect(verdicts(await apply(backlog, rules))).toEqual(['refused', 'accepted'])
})

test('a role that may delete a row, and not update it, can delete it', async () => {
  const rules = await tableOf('likes', 'id int PRIMARY KEY', [])
  await db.pool.query(`
    INSERT INTO likes VALUES (1); CREATE ROLE liker;
    GRANT SELECT, DELETE ON likes TO liker; GRANT ALL ON write_receipts TO liker`)
  const pool = new pg.Pool({ connectionString: db.url, options: '-c role=liker' })
  // `end` does not wait for its connections to close, so Postgres may stop first.
  onTestFinished(() => pool.on('error', () => {}).end())
  expect((await pool.query('SELECT current_user')).rows).toEqual([{ current_user: 'liker' }])

  await apply([[write('delete', { id: 1 })]], rules, pool)
  expect(await db.rows('TABLE likes')).toEqual([])
})
