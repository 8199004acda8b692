import { randomUUID } from 'node:crypto'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { createPool, migrate } from '../index.ts'
import { change, todo, useApi } from './setup.ts'

const api = useApi()
const { call, titles } = api
const batch = async (room, transactions, url = api.url) =>
  (await call('POST', `${url}/changes?room=${room}`, { transactions })).body.results
const verdicts = (results) => results.map((result) => result.error?.code ?? result.status)
const sql = (text) => api.db.pool.query(text)

test('a trigger rejects with any SQLSTATE, in its own words, alone or in a backlog', async () => {
  await sql(`
    CREATE FUNCTION object() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN RAISE 'Not today.' USING ERRCODE = NEW.title; END $$;
    CREATE TRIGGER object BEFORE INSERT ON todos FOR EACH ROW
      WHEN (NEW.room = 'raise' AND NEW.title <> 'A') EXECUTE FUNCTION object()`)
  const states = ['QT001', '45000', '42P01', '23514', '22023', '53400', '0A000', 'XX000', '42501']
  const results = await batch(
    'raise',
    [...states, 'A'].map((title) => change('insert', todo({ title }))),
  )

  expect(verdicts(results)).toEqual([...Array(8).fill('refused'), 'not_allowed', 'accepted'])
  expect(results.slice(0, -1).map(({ error }) => error.message)).toEqual(
    states.map(() => 'Not today.'),
  )
  expect((await call('POST', '/todos?room=raise', todo({ title: 'QT001' }))).status).toBe(422)
})

test('a fault in the setup is logged once and waited out, but row-level security rejects', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  await sql(`CREATE ROLE app LOGIN PASSWORD 'app'; GRANT ALL ON write_receipts, todos TO app`)
  const pool = createPool(api.db.url.replace(/\/\/.*@/, '//app:app@'))
  onTestFinished(() => pool.end().then(() => log.mockRestore()))
  const url = await api.serve(api.router({ pool }))

  for (const [damage, repair, cause] of [
    ['REVOKE ALL ON todos FROM app', 'GRANT ALL ON todos TO app', 'permission denied'],
    ['ALTER TABLE todos RENAME TO gone', 'ALTER TABLE gone RENAME TO todos', '42P01'],
    ['ALTER TABLE todos RENAME write_id TO w', 'ALTER TABLE todos RENAME w TO write_id', '42703'],
    [
      `CREATE FUNCTION broken() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM absent(); END $$;
       CREATE TRIGGER broken BEFORE INSERT ON todos EXECUTE FUNCTION broken()`,
      'DROP TRIGGER broken ON todos',
      '42883',
    ],
  ]) {
    const path = `${url}/todos?room=setup&idempotency_key=${randomUUID()}`
    const row = todo()
    const post = async () => (await call('POST', path, row)).status
    log.mockClear()
    await sql(damage)
    const before = [await post(), await post()]
    await sql(repair)
    expect([...before, await post()]).toEqual([503, 503, 200])
    expect(log.mock.calls).toEqual([[expect.stringContaining(cause)]])
  }

  await sql(
    `ALTER TABLE todos ENABLE ROW LEVEL SECURITY; CREATE POLICY a ON todos USING (title = 'A')`,
  )
  const writes = ['B', 'A', 'B'].map((title) => change('insert', todo({ title })))
  expect(verdicts(await batch('setup', writes, url))).toEqual([
    'not_allowed',
    'accepted',
    'not_allowed',
  ])
})

test('a used key with other writes is refused, and the first outcome stands', async () => {
  const row = todo()
  const add = change('insert', row)
  const rename = { ...change('update', { id: row.id, title: 'B' }), id: add.id }

  const [first, second] = await batch('used', [add, rename])
  expect(verdicts([first, second])).toEqual(['accepted', 'refused'])
  expect(await batch('used', [rename, add])).toEqual([second, first])
  const path = `/todos/${row.id}?room=used&idempotency_key=${add.id}`
  expect((await call('PATCH', path, { title: 'B' })).status).toBe(422)
  expect(await titles('used')).toEqual(['A'])
})

test('a write is the same by any route, with its fields in any order', async () => {
  const { id } = todo()
  const original = { id, title: 'A', $synced: true }
  for (const [type, method, path, body, value] of [
    ['insert', 'POST', '', { id, title: 'A' }, { title: 'A', id }],
    [
      'update',
      'PATCH',
      `/${id.toUpperCase()}`,
      { title: 'B', completed: true },
      { completed: true, id, title: 'B' },
    ],
    ['delete', 'DELETE', `/${id}`, undefined, { id }],
  ]) {
    const write = change(type, value)
    const query = `?room=same&idempotency_key=${write.id}`
    const mutation = {
      type,
      syncMetadata: { relation: ['public', 'todos'] },
      original,
      modified: original,
      changes: body,
    }
    const { txid } = (await call(method, `/todos${path}${query}`, body)).body

    expect(await batch('same', [write])).toEqual([{ id: write.id, status: 'accepted', txid }])
    expect((await call('POST', `/mutations${query}`, { transaction: [mutation] })).body).toEqual({
      txid,
    })
  }
})

test("a withdrawal refuses whatever comes later under the caller's key, and undoes nothing", async () => {
  const withdraw = async (id, room = 'back') =>
    (await call('POST', `/withdrawals?room=${room}`, { id })).body
  const [early, late] = [change('insert', todo()), change('insert', todo({ title: 'Late' }))]
  const [stored] = await batch('back', [early])
  const message = 'You withdrew it, and the server confirms that it was not stored.'
  const withdrawn = { id: late.id, status: 'rejected', error: { code: 'refused', message } }

  expect(await withdraw(early.id)).toEqual(stored)
  expect([await withdraw(late.id), await withdraw(late.id)]).toEqual([withdrawn, withdrawn])
  expect(await batch('back', [late, { ...early, id: late.id }])).toEqual([withdrawn, withdrawn])
  expect(await titles('back')).toEqual(['A'])
  expect(verdicts(await batch('other', [late]))).toEqual(['accepted'])
  expect((await withdraw('x')).error.code).toBe('malformed')
})

test('a rewritten Content-Type does no harm, and a damaged request does not use up its key', async () => {
  const row = todo()
  await call('POST', '/todos?room=proxy', row)
  for (const [index, type] of [
    'application/json; charset=ISO-8859-1',
    'application/json;charset=utf-16',
    'application/vnd.api+json',
    'Text/JSON',
  ].entries()) {
    const path = `/todos/${row.id}?room=proxy&idempotency_key=${randomUUID()}`
    const title = `café 🥛 ${index}`
    for (const damaged of ['', '{"ti', 'null'])
      expect((await call('PATCH', path, damaged)).status).toBe(400)
    expect((await call('PATCH', path, { title }, { 'Content-Type': type })).status).toBe(200)
    expect(await titles('proxy')).toEqual([title])
  }
})

test('receipts restored into a younger cluster, without digests, give txids of that cluster', async () => {
  await sql(
    'DO $$ BEGIN FOR i IN 1..300 LOOP PERFORM pg_current_xact_id(); COMMIT; END LOOP; END $$',
  )
  const writes = [change('insert', todo()), change('delete', { id: randomUUID() })]
  const [before] = await batch('moved', writes)
  const [{ dump }] = await api.db.rows('SELECT json_agg(r)::text AS dump FROM write_receipts r')

  const young = await startTestPostgres()
  onTestFinished(young.stop)
  await migrate(young.pool)
  await young.rows('ALTER TABLE write_receipts DROP digest')
  const [{ txid }] = await young.rows(
    `INSERT INTO write_receipts SELECT * FROM json_populate_recordset(NULL::write_receipts, $1)
     RETURNING xmin::text::float8 AS txid`,
    [dump],
  )
  const url = await api.serve(api.router({ pool: young.pool }))
  const results = await batch('moved', [...writes, change('insert', todo())], url)

  expect(txid).toBeLessThan(before.txid)
  expect(results).toMatchObject([{ txid }, { txid: null }, { status: 'accepted' }])
})

test('a receipt that a migration has rewritten keeps its txid', async () => {
  const writes = [change('insert', todo())]
  const first = await batch('rewritten', writes)
  await sql('UPDATE write_receipts SET created_at = created_at')
  expect(await batch('rewritten', writes)).toEqual(first)
})
