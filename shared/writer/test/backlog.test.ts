import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import fc from 'fast-check'
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { allow, changesFormat, createWriter } from '../index.ts'

let db: Awaited<ReturnType<typeof startTestPostgres>>

beforeAll(async () => {
  db = await startTestPostgres()
  await db.pool.query(
    await readFile(new URL('../../api/migrations/0001_receipts.sql', import.meta.url), 'utf8'),
  )
  // "found" is also the name of a variable in PL/pgSQL.
  await db.pool.query(`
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

/** A pool that tells `onQuery` of each statement, before it runs. */
function watchedPool(onQuery) {
  return {
    async connect() {
      const client = await db.pool.connect()
      const query = (...args) => Promise.resolve(onQuery(...args)).then(() => client.query(...args))
      const bound = (name) => client[name].bind(client)
      return { query, on: bound('on'), off: bound('off'), release: bound('release') }
    },
  }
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
    // With this callback, each write loads its row and has a statement to itself.
    for (const writes of groups) results.push(...(await apply([writes], { preApply: vi.fn() })))
    return results
  }

  await fc.assert(
    fc.asyncProperty(backlog, async (groups) => {
      expect(await effectOf(() => apply(groups))).toEqual(await effectOf(() => oneByOne(groups)))
    }),
    { seed: 6, numRuns: 60 },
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
    const results = await apply(groups, {}, watchedPool(onQuery))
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
  const results = await apply(groups, {}, watchedPool(onQuery))

  expect(results.flatMap(({ error }, index) => (error ? [index] : []))).toEqual([700])
  expect(onQuery.mock.calls.length).toBeLessThan(250)
})

test('a row is found by its key, though the statistics know nothing of its scope', async () => {
  await db.pool.query(`
    INSERT INTO notes SELECT n, 'user ' || n % 5 FROM generate_series(100, 5000) n; ANALYZE notes;
    INSERT INTO notes VALUES (1, 'ann'), (2, 'ann')`)
  const plans = []
  const pool = watchedPool(async (sql, params) => {
    if (/notes.*WHERE/s.test(sql)) plans.push(await db.rows(`EXPLAIN ${sql}`, params))
  })
  await apply([[write('update', { id: 1, found: 1 }), write('delete', { id: 2 })]], {}, pool)
  await apply([[write('delete', { id: 1 })]], { validate: vi.fn() }, pool)

  expect(plans.map((plan) => /notes_\w+/.exec(JSON.stringify(plan))?.[0])).toEqual(
    Array(4).fill('notes_pkey'),
  )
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
