import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { allow, createWriter } from '../index.ts'
import { startDatabase, watchedPool } from './setup.ts'

let db: Awaited<ReturnType<typeof startDatabase>>

beforeAll(async () => {
  db = await startDatabase(`
    CREATE TABLE projects (id int PRIMARY KEY, owner text, parent_id int REFERENCES projects);
    CREATE TABLE expenses (
      id int PRIMARY KEY, owner text, note text,
      project_id int REFERENCES projects ON DELETE CASCADE, UNIQUE (project_id, note));
    CREATE TABLE folders (owner text, id int, PRIMARY KEY (owner, id))`)
})
afterAll(() => db.stop())
beforeEach(() =>
  db.pool.query(`
    TRUNCATE projects, expenses, folders;
    INSERT INTO projects VALUES (1, 'ann'), (2, 'bob');
    INSERT INTO folders VALUES ('ann', 2), ('bob', 1);
    INSERT INTO expenses VALUES (1, 'ann', NULL, 1), (2, 'bob', 'Secret', 2)`),
)

const optionalId = z.int().nullish()
const scope = ({ user }) => ({ owner: user })
const projects = allow({
  table: 'projects',
  schema: z.object({ id: z.int(), parent_id: optionalId }),
  accept: { insert: ['id', 'parent_id'], update: ['parent_id'], delete: true },
  scope,
  references: { parent_id: 'self' },
})
const expensesIn = (parent) =>
  allow({
    table: 'expenses',
    schema: z.object({ id: z.int(), project_id: optionalId, note: z.string().optional() }),
    accept: { insert: ['id', 'project_id', 'note'], update: ['project_id', 'note'], delete: true },
    scope,
    references: { project_id: parent },
  })

const write = (operation, table) => (value) => ({ table, operation, value })
const [addProject, addExpense] = [write('insert', 'projects'), write('insert', 'expenses')]
const [editProject, editExpense] = [write('update', 'projects'), write('update', 'expenses')]

async function apply(groups, { parent = projects, onQuery = vi.fn() } = {}) {
  const tables = [projects, expensesIn(parent)]
  const results = await createWriter({ pool: watchedPool(db.pool, onQuery), tables }).apply(
    groups.map((writes) => ({ id: randomUUID(), writes })),
    { user: 'ann' },
  )
  return results.map(({ error, status }) => error ?? status)
}

const missing = (noun) => ({
  code: 'refused',
  fields: { [`${noun}_id`]: expect.any(String) },
  message: `The ${noun} that it belongs to does not exist, or you cannot see it. Someone may have deleted it.`,
})

describe.each([
  ['alone', []],
  ['in a backlog', Array(3).fill(write('delete', 'expenses')({ id: 99 }))],
])('%s', (_, padding) => {
  const verdictOn = async (writes, options = {}) =>
    (await apply([[...padding, ...writes]], options))[0]

  test.each([
    ["someone else's", 2],
    ['a missing', 3],
  ])('%s parent gets the same rejection', async (_, id) => {
    const before = await db.rows('TABLE expenses')
    for (const attempt of [
      addExpense({ id: 5, project_id: id }),
      addExpense({ id: 5, project_id: id, note: 'Secret' }),
      editExpense({ id: 1, project_id: id }),
    ]) {
      expect(await verdictOn([attempt])).toEqual(missing('project'))
    }
    expect(await verdictOn([addProject({ id: 5, parent_id: id })])).toEqual(missing('parent'))
    expect(await verdictOn([editProject({ id: 1, parent_id: id })])).toEqual(missing('parent'))
    expect(await db.rows('TABLE expenses')).toEqual(before)
  })

  test("one's own parent, null, or no mention of the column is fine", async () => {
    await db.pool.query('UPDATE expenses SET project_id = 2 WHERE id = 1')
    const writes = [
      addExpense({ id: 5, project_id: 1 }),
      addExpense({ id: 6, project_id: null }),
      addExpense({ id: 7 }),
      editExpense({ id: 1, note: 'Kept where it was' }),
      editExpense({ id: 5, project_id: null }),
    ]
    expect(await verdictOn(writes)).toBe('accepted')
  })

  test('a parent can come earlier in the transaction, or in the same statement', async () => {
    const writes = [
      addProject({ id: 5, parent_id: 5 }),
      addProject({ id: 6, parent_id: 5 }),
      addExpense({ id: 5, project_id: 6 }),
    ]
    expect(await verdictOn(writes)).toBe('accepted')
  })

  test("a parent's own `load` decides whose it is", async () => {
    const shared = allow({
      ...projects,
      load: async (_db, { id }) => (id === 2 ? { id } : undefined),
    })
    const options = { parent: () => shared }
    expect(await verdictOn([addExpense({ id: 5, project_id: 2 })], options)).toBe('accepted')
    expect(await verdictOn([addExpense({ id: 6, project_id: 3 })], options)).toEqual(
      missing('project'),
    )
    expect(await verdictOn([addExpense({ id: 6, project_id: 1 })], options)).toMatchObject({
      code: 'not_allowed',
      message: 'You are not allowed to add to that project.',
    })
  })

  test("the scope completes a parent's composite key", async () => {
    const options = { parent: allow({ ...projects, table: 'folders', key: ['owner', 'id'] }) }
    expect(await verdictOn([addExpense({ id: 5, project_id: 2 })], options)).toBe('accepted')
    expect(await verdictOn([addExpense({ id: 6, project_id: 1 })], options)).toEqual(
      missing('project'),
    )
  })
})

test('a parent can come earlier in the batch, unless it is rejected', async () => {
  const verdicts = await apply([
    [addProject({ id: 5 })],
    [addExpense({ id: 5, project_id: 5 })],
    [addProject({ id: 2, parent_id: null })],
    [addProject({ id: 6, parent_id: 2 })],
    [addExpense({ id: 6, project_id: 2 })],
  ])
  expect(verdicts).toMatchObject([
    'accepted',
    'accepted',
    { code: 'id_taken' },
    missing('parent'),
    missing('project'),
  ])
})

test('a backlog of parents and children takes no more trips for being long', async () => {
  async function tripsFor(from, count, interleaved) {
    const ids = Array.from({ length: count }, (_, index) => from + index)
    const pairs = ids.map((id) => [addProject({ id }), addExpense({ id, project_id: id })])
    const writes = interleaved
      ? pairs.flat()
      : [0, 1].flatMap((at) => pairs.map((pair) => pair[at]))
    const onQuery = vi.fn()
    expect(await apply([writes], { onQuery })).toEqual(['accepted'])
    return onQuery.mock.calls.length
  }
  const few = await tripsFor(10, 3, true)
  expect([await tripsFor(1000, 400, true), await tripsFor(2000, 400, false)]).toEqual([few, few])
})
