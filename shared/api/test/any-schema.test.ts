import { randomUUID } from 'node:crypto'
import { changesFormat, createWriter, Rejected } from '@write-patterns/writer'
import pg from 'pg'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { declareTable } from '../index.ts'
import { useApi } from './setup.ts'

const api = useApi()
const sql = (text) => api.db.rows(text)
let limited: pg.Pool

beforeAll(async () => {
  await sql('CREATE ROLE app; GRANT ALL ON write_receipts TO app')
  limited = new pg.Pool({ connectionString: api.db.url, options: '-c role=app' })
})
// `end` does not wait for its connections to close, so Postgres may stop first.
afterAll(() => limited.on('error', () => {}).end())

/** Makes a table with none of our conventions, and a declaration that allows every write to it. */
async function tableOf(definition, more = '', declaration = {}) {
  const table = `t_${randomUUID().slice(0, 8)}`
  await sql(`CREATE TABLE ${table} (${definition}); ${more.replaceAll('@', table)}`)
  const { fields } = await api.db.pool.query(`TABLE ${table}`)
  const columns = fields.map(({ name }) => name)
  const write = (operation) => (value) => ({ table, operation, value })
  return {
    table,
    declaration: {
      table,
      schema: z.object(Object.fromEntries(columns.map((name) => [name, z.any().optional()]))),
      accept: { insert: columns, update: columns, delete: true },
      shape: {},
      ...declaration,
    },
    insert: write('insert'),
    update: write('update'),
    remove: write('delete'),
    rows: async (suffix = '') =>
      (await sql(`TABLE ${table}${suffix} ORDER BY 1, 2`)).map((row) => Object.values(row)),
  }
}

const NO_CHANGE = { status: 'accepted', txid: null }
const ECHOED = { status: 'accepted', txid: expect.any(Number) }
const silentIn = ({ table }) => ({ ...ECHOED, silent: [table] })
const rejected = (code, message = /./) => ({
  status: 'rejected',
  error: expect.objectContaining({ code, message: expect.stringMatching(message) }),
})
const NOT_ALLOWED = rejected('not_allowed', /not allowed/)
const GONE = rejected('not_found', /no longer exists, or you cannot see it/)

describe.each([
  ['in the loop in Postgres', {}],
  ['statement by statement', { validate() {} }],
])('%s', (_, callbacks) => {
  function sender(tables, pool = api.db.pool) {
    const rules = tables.map((each) => declareTable({ ...each.declaration, ...callbacks }).rules)
    const writer = createWriter({ pool, tables: rules })
    return async (...writes) => {
      const transactions = changesFormat({ transactions: [{ id: randomUUID(), writes }] })
      const [{ id, ...outcome }] = await writer.apply(transactions, {})
      expect(await writer.apply(transactions, {})).toEqual([{ id, ...outcome }])
      return outcome
    }
  }

  test('with no write_id, an answer promises an echo only if a synced column changed', async () => {
    const t = await tableOf(
      'id int PRIMARY KEY, name text, secret text, amount numeric, doc json',
      `INSERT INTO @ VALUES (1, 'Main', 'a', 1.0, '{}')`,
      { shape: { columns: ['id', 'name', 'amount', 'doc'] } },
    )
    const other = await tableOf('id int PRIMARY KEY')
    const send = sender([t, other])

    expect(await send(t.update({ id: 1, name: 'Main', doc: {} }))).toEqual(NO_CHANGE)
    expect(await send(t.update({ id: 1, name: 'Main', secret: 'b' }))).toEqual(silentIn(t))
    expect(await send(t.update({ id: 1, name: 'Main' }), other.insert({ id: 1 }))).toEqual(
      silentIn(t),
    )
    expect(await send(t.update({ id: 1, amount: '1.00' }))).toEqual(ECHOED)
    expect(await send(t.update({ id: 1, name: null }))).toEqual(ECHOED)
    expect(await send(t.update({ id: 1, name: null }))).toEqual(NO_CHANGE)
  })

  test('a write_id makes every update echo, if it is synced', async () => {
    for (const [shape, expected] of [
      [{}, () => ECHOED],
      [{ columns: ['id', 'name'] }, silentIn],
    ]) {
      const t = await tableOf(
        'id int PRIMARY KEY, name text, write_id uuid',
        `INSERT INTO @ VALUES (1, 'Main')`,
        { shape, writeIdColumn: 'write_id' },
      )
      expect(await sender([t])(t.update({ id: 1, name: 'Main' }))).toEqual(expected(t))
    }
  })

  test('what a trigger makes of an update decides whether it echoes', async () => {
    const withTrigger = (when, call, body = '') =>
      tableOf(
        'id int PRIMARY KEY, name text, edits int',
        `INSERT INTO @ VALUES (1, 'main', 0);
        CREATE FUNCTION @_f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body} RETURN NEW; END $$;
        CREATE TRIGGER t ${when} UPDATE OF name ON @ FOR EACH ROW EXECUTE FUNCTION ${call}()`,
      )
    for (const [t, name, expected] of [
      [await withTrigger('BEFORE', '@_f', 'NEW.name := lower(NEW.name);'), 'MAIN', NO_CHANGE],
      [await withTrigger('AFTER', '@_f', 'UPDATE @ SET edits = edits + 1;'), 'main', ECHOED],
      [await withTrigger('BEFORE', 'suppress_redundant_updates_trigger'), 'main', NO_CHANGE],
    ]) {
      expect(await sender([t])(t.update({ id: 1, name }))).toEqual(expected)
    }
  })

  const POLICIES = `
    INSERT INTO @ VALUES (1, 'mine'), (2, 'read only'), (3, 'hidden'), (4, 'deletable'), (5, 'editable');
    GRANT ALL ON @ TO app; ALTER TABLE @ ENABLE ROW LEVEL SECURITY;
    CREATE POLICY s ON @ FOR SELECT USING (name <> 'hidden');
    CREATE POLICY i ON @ FOR INSERT WITH CHECK (id < 100);
    CREATE POLICY u ON @ FOR UPDATE USING (id IN (1, 5));
    CREATE POLICY d ON @ FOR DELETE USING (id IN (1, 4))`

  test('a policy that lets a row be read, and not changed, is said to forbid the change', async () => {
    const t = await tableOf('id int PRIMARY KEY, name text', POLICIES)
    const send = sender([t], limited)
    const before = await t.rows()

    expect(await send(t.remove({ id: 2 }))).toEqual(NOT_ALLOWED)
    expect(await send(t.remove({ id: 5 }))).toEqual(NOT_ALLOWED)
    expect(await send(t.remove({ id: 1 }), t.remove({ id: 2 }))).toEqual(NOT_ALLOWED)
    expect(await send(t.update({ id: 2, name: 'B' }))).toEqual(NOT_ALLOWED)
    expect(await send(t.update({ id: 4, name: 'B' }))).toEqual(NOT_ALLOWED)
    expect(await send(t.insert({ id: 100, name: 'B' }))).toEqual(NOT_ALLOWED)
    expect(await send(t.update({ id: 3, name: 'B' }))).toEqual(GONE)
    expect(await send(t.update({ id: 9, name: 'B' }))).toEqual(GONE)
    expect(await send(t.insert({ id: 3, name: 'B' }))).toEqual(rejected('id_taken'))
    expect(await t.rows()).toEqual(before)

    expect(await send(t.remove({ id: 4 }))).toEqual(ECHOED)
    expect(await send(t.update({ id: 5, name: 'B' }))).toEqual(ECHOED)
    expect(await send(t.insert({ id: 6, name: 'hidden' }))).toMatchObject(ECHOED)
    expect((await t.rows()).map(([id]) => id)).toEqual([1, 2, 3, 5, 6])
  })

  test.each([
    ['a policy', POLICIES],
    ['a GRANT', `INSERT INTO @ VALUES (2, 'read only'); GRANT SELECT ON @ TO app`],
  ])('a parent that %s makes read-only can be pointed at', async (_, access) => {
    const parent = await tableOf('id int PRIMARY KEY, name text', access)
    const t = await tableOf(
      `id int PRIMARY KEY, parent_id int REFERENCES ${parent.table}`,
      'GRANT ALL ON @ TO app',
      { references: { parent_id: declareTable(parent.declaration) } },
    )
    const send = sender([t], limited)

    expect(await send(t.insert({ id: 1, parent_id: 2 }))).toEqual(ECHOED)
    expect(await send(t.update({ id: 1, parent_id: 2 }))).toEqual(NO_CHANGE)
    expect(await send(t.update({ id: 1, parent_id: 3 }))).toEqual(
      rejected('refused', /does not exist, or you cannot see it/),
    )
  })

  const SOFT = 'UPDATE @ SET deleted_at = now() WHERE id = OLD.id AND deleted_at IS NULL'
  test.each([
    ['rule', `CREATE RULE soft AS ON DELETE TO @ DO INSTEAD ${SOFT}`],
    [
      'trigger',
      `CREATE FUNCTION @_f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${SOFT}; RETURN NULL; END $$;
      CREATE TRIGGER soft BEFORE DELETE ON @ FOR EACH ROW EXECUTE FUNCTION @_f()`,
    ],
  ])('a %s can turn a delete into an update', async (_, soft) => {
    for (const shape of [{}, { where: 'deleted_at IS NULL' }]) {
      const t = await tableOf(
        'id int PRIMARY KEY, deleted_at timestamptz',
        `INSERT INTO @ VALUES (1), (2), (3); ${soft}`,
        { shape },
      )
      const send = sender([t])
      expect(await send(t.remove({ id: 1 }), t.remove({ id: 2 }))).toEqual(ECHOED)
      expect(await t.rows()).toEqual([
        [1, expect.any(Date)],
        [2, expect.any(Date)],
        [3, null],
      ])
      if (shape.where) expect(await send(t.remove({ id: 1 }))).toEqual(NO_CHANGE)
    }
  })

  test('a repeated soft delete is not put down to a policy that allows it', async () => {
    for (const shape of [{}, { where: 'deleted_at IS NULL' }]) {
      const t = await tableOf(
        'id int PRIMARY KEY, deleted_at timestamptz',
        `INSERT INTO @ VALUES (1), (2); GRANT ALL ON @ TO app; ALTER TABLE @ ENABLE ROW LEVEL SECURITY;
        CREATE POLICY open ON @ USING (true);
        CREATE POLICY kept ON @ AS RESTRICTIVE FOR DELETE TO app USING (id <> 2);
        CREATE FUNCTION @_f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${SOFT}; RETURN NULL; END $$;
        CREATE TRIGGER soft BEFORE DELETE ON @ FOR EACH ROW EXECUTE FUNCTION @_f()`,
        { shape },
      )
      const send = sender([t], limited)
      expect(await send(t.remove({ id: 1 }))).toMatchObject(ECHOED)
      expect(await send(t.remove({ id: 1 }))).toEqual(
        shape.where ? NO_CHANGE : rejected('refused', /did not make/),
      )
      expect(await send(t.remove({ id: 2 }))).toEqual(NOT_ALLOWED)
    }
  })

  test('an insert is refused if a trigger changes its key, and not if Postgres only respells it', async () => {
    const t = await tableOf(
      'code text, at time, PRIMARY KEY (code, at)',
      `CREATE FUNCTION @_f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.code := upper(NEW.code); RETURN NEW; END $$;
      CREATE TRIGGER up BEFORE INSERT ON @ FOR EACH ROW EXECUTE FUNCTION @_f()`,
      { key: ['code', 'at'] },
    )
    const send = sender([t])
    expect(await send(t.insert({ code: 'abc', at: '09:00:00' }))).toEqual(
      rejected('refused', /another key/),
    )
    expect(await send(t.insert({ code: 'ABC', at: '9:00' }))).toEqual(ECHOED)
    expect(await t.rows()).toEqual([['ABC', '09:00:00']])
  })

  test('a write can leave out the part of its key that the scope fixes', async () => {
    const t = await tableOf(
      'owner text, k text, v int, PRIMARY KEY (owner, k)',
      `INSERT INTO @ VALUES ('me', 'a', 1), ('me', 'b', 1), ('you', 'a', 1), ('you', 'b', 1)`,
      {
        key: ['owner', 'k'],
        schema: z.object({ k: z.string(), v: z.int() }),
        accept: { insert: ['k', 'v'], update: ['v'], delete: true },
        scope: () => ({ owner: 'me' }),
      },
    )
    expect(await sender([t])(t.update({ k: 'a', v: 2 }), t.remove({ k: 'b' }))).toEqual(ECHOED)
    expect((await t.rows()).map(String)).toEqual(['me,a,2', 'you,a,1', 'you,b,1'])
  })

  test.each([1, 2, 9])(
    'a change to a row whose insert failed leaves the taken key alone, at %i to a request',
    async (size) => {
      const t = await tableOf(
        'id text PRIMARY KEY, name text',
        `INSERT INTO @ VALUES ('bob', 'Theirs'), ('cy', 'Theirs')`,
      )
      const tables = [declareTable({ ...t.declaration, ...callbacks }).rules]
      const writer = createWriter({ pool: api.db.pool, tables })
      const made = (write, ...needs) => ({
        id: randomUUID(),
        writes: [write],
        needs: needs.map(({ id }) => id),
      })
      const [bob, cy, dee] = ['bob', 'cy', 'dee'].map((id) => made(t.insert({ id, name: 'Mine' })))
      const all = [
        bob,
        made(t.update({ id: 'bob', name: 'Edited' }), bob),
        cy,
        dee,
        made(t.remove({ id: 'cy' }), cy),
        made(t.update({ id: 'dee', name: 'Edited' }), dee),
        made(t.remove({ id: 'bob' }), { id: randomUUID() }),
        made(t.remove({ id: 'bob' }), { id: 'no UUID' }),
      ]
      const results = []
      for (let start = 0; start < all.length; start += size) {
        const transactions = all.slice(start, start + size)
        results.push(...(await writer.apply(changesFormat({ transactions }), {})))
      }
      expect(results.map(({ status, error }) => error?.code ?? status).join(' ')).toBe(
        'id_taken not_found id_taken accepted not_found accepted not_found malformed',
      )
      expect((await t.rows()).map(String)).toEqual(['bob,Theirs', 'cy,Theirs', 'dee,Edited'])
      // A repeat by a client that knows nothing of `needs` has the same digest.
      const transactions = all.slice(0, -1).map(({ id, writes }) => ({ id, writes }))
      expect(await writer.apply(changesFormat({ transactions }), {})).toEqual(results.slice(0, -1))
    },
  )

  test('an audit rule records each write once', async () => {
    const t = await tableOf(
      'id int PRIMARY KEY, name text',
      `CREATE TABLE @_log (seq serial, line text);
      CREATE RULE i AS ON INSERT TO @ DO ALSO INSERT INTO @_log (line) VALUES ('+' || NEW.name);
      CREATE RULE u AS ON UPDATE TO @ DO ALSO INSERT INTO @_log (line) VALUES (OLD.name || NEW.name);
      CREATE RULE d AS ON DELETE TO @ DO ALSO INSERT INTO @_log (line) VALUES ('-' || OLD.name)`,
    )
    const send = sender([t])
    expect(await send(t.insert({ id: 1, name: 'a' }))).toEqual(ECHOED)
    expect(await send(t.insert({ id: 1, name: 'x' }))).toEqual(rejected('id_taken'))
    expect(await send(t.update({ id: 1, name: 'b' }))).toEqual(ECHOED)
    expect(await send(t.remove({ id: 1 }))).toEqual(ECHOED)
    expect((await t.rows('_log')).map(([, line]) => line)).toEqual(['+a', 'ab', '-b'])
  })

  test('a rule can send a row elsewhere, and one that drops it is reported', async () => {
    const t = await tableOf(
      'id int PRIMARY KEY, name text',
      `CREATE TABLE @_old (LIKE @);
      CREATE RULE a AS ON INSERT TO @ WHERE NEW.id < 0 DO INSTEAD INSERT INTO @_old VALUES (NEW.*);
      CREATE RULE b AS ON UPDATE TO @ DO INSTEAD NOTHING`,
    )
    const send = sender([t])
    expect(await send(t.insert({ id: -1, name: 'a' }))).toEqual(silentIn(t))
    expect(await send(t.insert({ id: 1, name: 'b' }))).toEqual(ECHOED)
    expect(await send(t.update({ id: 1, name: 'c' }))).toEqual(rejected('refused', /did not make/))
    expect([await t.rows('_old'), await t.rows()]).toEqual([[[-1, 'a']], [[1, 'b']]])
  })

  test('rows can swap places under a constraint that one statement would satisfy', async () => {
    const t = await tableOf(
      'id int PRIMARY KEY DEFERRABLE, place int UNIQUE DEFERRABLE',
      'INSERT INTO @ VALUES (1, 1), (2, 2)',
    )
    const send = sender([t])
    const move = (id, place) => t.update({ id, place })

    expect(await send(move(1, 2), move(2, 1))).toEqual(ECHOED)
    expect(await send(t.insert({ id: 3, place: 1 }), move(2, 2), move(1, 3))).toEqual(ECHOED)
    expect(await send(move(1, 1))).toEqual(rejected('refused', /same place/))
    expect(await send(t.insert({ id: 3, place: 9 }))).toEqual(rejected('id_taken'))
    expect(await t.rows()).toEqual([
      [1, 3],
      [2, 2],
      [3, 1],
    ])
  })

  test('rows that point at each other can be inserted and deleted in any order', async () => {
    const t = await tableOf(
      'id int PRIMARY KEY, parent_id int',
      // With a callback, deletes go one by one.
      `ALTER TABLE @ ADD FOREIGN KEY (parent_id) REFERENCES @ ${callbacks.validate ? 'DEFERRABLE' : ''}`,
      { references: { parent_id: 'self' } },
    )
    const send = sender([t])
    const rows = [
      { id: 2, parent_id: 1 },
      { id: 1, parent_id: null },
    ]
    expect(await send(...rows.map(t.insert))).toEqual(ECHOED)
    expect(await send(t.remove({ id: 1 }), t.remove({ id: 2 }))).toEqual(ECHOED)
    expect(await t.rows()).toEqual([])
  })

  test("a delete's `load` sees the deletes before it", async () => {
    const t = await tableOf('id int PRIMARY KEY, name text', 'INSERT INTO @ VALUES (1), (2)', {
      load: async (db) => (await db.query(`TABLE ${t.table} OFFSET 1`)).rows[0],
    })
    expect(await sender([t])(t.remove({ id: 1 }), t.remove({ id: 2 }))).toEqual(NOT_ALLOWED)
  })

  test('a child can come before its parent, if the foreign key can wait', async () => {
    const parent = await tableOf('id int PRIMARY KEY')
    const t = await tableOf(
      `id int PRIMARY KEY, parent_id int REFERENCES ${parent.table} DEFERRABLE`,
      '',
      { references: { parent_id: declareTable(parent.declaration) } },
    )
    const send = sender([t, parent])
    expect(await send(t.insert({ id: 1, parent_id: 1 }), parent.insert({ id: 1 }))).toEqual(ECHOED)
    expect(await send(t.insert({ id: 2, parent_id: 2 }), parent.insert({ id: 3 }))).toEqual(
      rejected('refused', /does not exist/),
    )
  })
})

/** Each route, as a function from a write to its answer. */
const ROUTES = {
  async changes(url, write) {
    const transactions = [{ id: randomUUID(), writes: [write] }]
    return (await api.call('POST', `${url}/changes`, { transactions })).body.results[0]
  },
  async REST(url, { table, operation, value }, key) {
    const path = operation === 'insert' ? [] : key.map((part) => encodeURIComponent(value[part]))
    const method = { insert: 'POST', update: 'PATCH', delete: 'DELETE' }[operation]
    return (await api.call(method, [url, table, ...path].join('/'), value)).body
  },
  async mutations(url, { table, operation, value }) {
    const parts = { modified: value, original: value, changes: value }
    const transaction = [{ type: operation, syncMetadata: { relation: table }, ...parts }]
    return (await api.call('POST', `${url}/mutations`, { transaction })).body
  },
}

describe.each(Object.keys(ROUTES))('by %s', (route) => {
  async function sender({ declaration }) {
    const url = await api.serve(api.router({ tables: [declareTable(declaration)] }))
    return async (write) => {
      const { txid, silent, error } = await ROUTES[route](url, write, declaration.key ?? ['id'])
      return error ?? (txid && !silent ? 'echoed' : 'silent')
    }
  }
  const UUID = randomUUID()

  test.each([
    ['an integer', { id: ['int', z.int(), 7, '7'] }],
    ['an integer that is declared as text', { id: ['int', z.string(), 7, '7'] }],
    ['a bigint', { id: ['bigint', z.bigint(), '9007199254740993', '9007199254740993'] }],
    ['a natural key', { code: ['text', z.string(), 'a/b ?é%', 'a/b ?é%'] }],
    ['a UUID in capitals', { id: ['uuid', z.guid(), UUID.toUpperCase(), UUID] }],
    [
      'a composite key',
      { person: ['uuid', z.guid(), UUID, UUID.toUpperCase()], team: ['int', z.int(), '1', 1] },
    ],
  ])('%s names one row in either spelling, and can be used again', async (_, parts) => {
    const key = Object.keys(parts)
    const each = (index) => Object.fromEntries(key.map((name) => [name, parts[name][index]]))
    const t = await tableOf(
      `name text, ${key.map((name) => `${name} ${parts[name][0]}`)}, PRIMARY KEY (${key})`,
      '',
      {
        key,
        schema: z.object({ ...each(1), name: z.string() }),
        accept: { insert: [...key, 'name'], update: ['name'], delete: true },
      },
    )
    const send = await sender(t)
    const names = async () => (await t.rows()).map(([name]) => name)

    for (const [one, other] of [
      [each(2), each(3)],
      [each(3), each(2)],
    ]) {
      expect(await send(t.insert({ ...one, name: 'A' }))).toBe('echoed')
      expect(await send(t.insert({ ...other, name: 'B' }))).toMatchObject({ code: 'id_taken' })
      expect(await send(t.update({ ...other, name: 'C' }))).toBe('echoed')
      expect(await names()).toEqual(['C'])
      expect(await send(t.remove(other))).toBe('echoed')
      expect(await names()).toEqual([])
    }
  })

  test('the server can make a key, which every later write must give', async () => {
    const t = await tableOf('id int PRIMARY KEY GENERATED ALWAYS AS IDENTITY, name text', '', {
      schema: z.object({ id: z.int().optional(), name: z.string() }),
      accept: { insert: ['name'], update: ['name'], delete: true },
      shape: { where: "name <> 'out'" },
    })
    const send = await sender(t)
    expect(await send(t.insert({ name: 'A' }))).toBe('echoed')
    expect(await send(t.insert({ name: 'out' }))).toBe('silent')
    expect(await send(t.insert({ id: 9, name: 'A' }))).toMatchObject({ code: 'not_allowed' })
    expect(await send(t.update({ id: 1, name: 'B' }))).toBe('echoed')
    expect(await send(t.remove({}))).toMatchObject({ code: 'malformed' })
    expect(await t.rows()).toEqual([
      [1, 'B'],
      [2, 'out'],
    ])
  })

  test('a rejection has a message for each column at fault', async () => {
    const t = await tableOf(
      `id int PRIMARY KEY, name text UNIQUE, tags text[], note text, low int NOT NULL DEFAULT 0,
      high int, CHECK (low < high)`,
      `INSERT INTO @ (id, name) VALUES (1, 'Taken');
      CREATE FUNCTION @_f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        RAISE 'Be kind.' USING COLUMN = 'note';
      END $$;
      CREATE TRIGGER t BEFORE UPDATE OF note ON @ FOR EACH ROW EXECUTE FUNCTION @_f()`,
      {
        schema: z.object({
          id: z.int(),
          name: z.string().min(1, 'Give a name'),
          tags: z.array(z.string('Only words')).optional(),
          note: z.string().optional(),
          low: z.int().nullish(),
          high: z.int().optional(),
        }),
        accept: {
          insert: ['id', 'name', 'tags', 'note'],
          update: ['name', 'tags', 'note', 'low', 'high'],
        },
        check({ values }) {
          if (values.name === 'Root') throw new Rejected('refused', 'No.', { name: 'Reserved' })
        },
      },
    )
    const send = await sender(t)
    const fieldsOf = async (write) => (await send(write)).fields
    const each = (message, ...columns) =>
      Object.fromEntries(columns.map((name) => [name, expect.stringMatching(message)]))

    for (const write of [t.insert, t.update]) {
      expect(await send(write({ id: 1, name: '', tags: ['a', 1], note: '\0' }))).toEqual({
        code: 'malformed',
        message: expect.any(String),
        fields: { name: 'Give a name', tags: 'Only words', ...each(/NUL/, 'note') },
      })
    }
    expect(await fieldsOf(t.insert({ id: 2, low: 1, high: 2, '\0': 3 }))).toEqual(
      each(/may not set/, 'low', 'high'),
    )
    expect(await fieldsOf(t.insert({ id: 1, name: 'A' }))).toEqual(each(/already exists/, 'id'))
    expect(await fieldsOf(t.insert({ id: 2, name: 'Taken' }))).toEqual(each(/same name/, 'name'))
    expect(await fieldsOf(t.insert({ id: 2, name: 'Root' }))).toEqual({ name: 'Reserved' })
    expect(await fieldsOf(t.update({ id: 1, low: null }))).toEqual(each(/needs a value/, 'low'))
    expect(await fieldsOf(t.update({ id: 1, high: -1 }))).toEqual(each(/together/, 'low', 'high'))
    expect(await fieldsOf(t.update({ id: 1, note: 'Bah' }))).toEqual({ note: 'Be kind.' })
    expect(await send(t.update({ id: 2, name: 'A' }))).not.toHaveProperty('fields')
  })

  test('a reference can be in capitals', async () => {
    const t = await tableOf('id uuid PRIMARY KEY, parent_id uuid', '', {
      references: { parent_id: 'self' },
    })
    const send = await sender(t)
    const parent_id = UUID.toUpperCase()
    expect(await send(t.insert({ id: UUID, parent_id }))).toBe('echoed')
    expect(await send(t.insert({ id: randomUUID(), parent_id }))).toBe('echoed')
    expect(await send(t.update({ id: UUID, parent_id }))).toBe('silent')
  })
})

describe('at start-up', () => {
  function linesOf(method) {
    const spy = vi.spyOn(console, method).mockImplementation(() => {})
    onTestFinished(() => spy.mockRestore())
    return () => spy.mock.calls.map(([line]) => line)
  }

  test('each wrong declaration is named, and the server serves what it can', async () => {
    const [warnings, errors] = [linesOf('warn'), linesOf('error')]
    const right = await tableOf('id int PRIMARY KEY', 'GRANT ALL ON @ TO app')
    const t = await tableOf(
      'id int, team int, deleted_at text, n int GENERATED ALWAYS AS IDENTITY, PRIMARY KEY (id, team)',
      'GRANT SELECT, INSERT, UPDATE ON @ TO app',
      {
        schema: z.object({ id: z.int(), team: z.int(), deletedAt: z.string().optional() }),
        accept: { insert: ['id', 'team', 'deletedAt'], update: ['deletedAt', 'n'], delete: true },
        shape: undefined,
      },
    )
    const tables = [right, t].map(({ declaration }) => declareTable(declaration))
    const url = await api.serve(api.router({ pool: limited, tables }))

    await expect
      .poll(warnings)
      .toEqual(
        [
          'open to every caller',
          'accept names deletedAt, which is no column. Did you mean deleted_at\\?',
          'accept names n, which only Postgres may fill',
          'but the primary key is',
          'accept has delete.*GRANT',
        ].map((fault) => expect.stringMatching(`${t.table}: .*${fault}`)),
      )
    const post = (row) => api.call('POST', `${url}/${t.table}`, row)
    expect((await post({ id: 1, team: 1 })).status).toBe(200)
    expect(await post({ id: 2, team: 1, deletedAt: 'now' })).toMatchObject({
      status: 503,
      body: { error: { message: expect.stringMatching(/not set up for this/) } },
    })
    expect(errors()).toEqual([expect.stringContaining('deletedAt')])
  })

  test('a table that a later migration makes is checked then', async () => {
    const warnings = linesOf('warn')
    const schema = z.object({ id: z.int(), extra: z.int().default(0) })
    const late = declareTable({ table: 'late', schema, accept: {}, shape: {} })
    const url = await api.serve(api.router({ tables: [late] }))
    await expect.poll(warnings).toEqual([expect.stringContaining('no table')])

    await sql('CREATE TABLE late (id int PRIMARY KEY)')
    await api.call('GET', `${url}/health`)
    await expect.poll(() => warnings().slice(1)).toEqual([expect.stringContaining('names extra')])
  })
})
