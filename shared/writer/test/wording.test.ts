import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import * as z from 'zod'
import { allow, createWriter } from '../index.ts'
import { startDatabase } from './setup.ts'

let db: Awaited<ReturnType<typeof startDatabase>>

beforeAll(async () => {
  db = await startDatabase(`
    CREATE DOMAIN percent AS int CONSTRAINT percent_range CHECK (VALUE <= 100);
    CREATE TABLE categories (id int PRIMARY KEY, owner text);
    CREATE TABLE projects (
      id int PRIMARY KEY, owner text, name text, code text UNIQUE, slug text, share percent,
      kind int REFERENCES categories ON DELETE CASCADE, parent_id int REFERENCES projects,
      UNIQUE (owner, name));
    CREATE UNIQUE INDEX slug_once ON projects (lower(slug)) INCLUDE (share) WHERE name IS NULL;
    CREATE TABLE line_items (
      id int PRIMARY KEY, owner text, "unitPrice" int NOT NULL DEFAULT 1 CHECK ("unitPrice" > 0),
      starts int, ends int, CHECK (starts < ends), project_id int REFERENCES projects,
      payer_id int REFERENCES projects ON DELETE RESTRICT,
      sponsor_id int REFERENCES projects DEFERRABLE INITIALLY DEFERRED,
      code text REFERENCES projects (code));
    INSERT INTO categories VALUES (1, 'ann');
    INSERT INTO projects (id, owner, name, code, slug, kind) VALUES
      (1, 'ann', 'Roof', NULL, NULL, 1), (2, 'ann', NULL, 'X', 'secret', NULL);
    INSERT INTO projects (id, owner) VALUES (3, 'ann'), (4, 'ann');
    INSERT INTO line_items (id, owner, project_id, payer_id, sponsor_id, code) VALUES (1, 'ann', 1, 3, 4, 'X')`)
})
afterAll(() => db.stop())

const COLUMNS =
  'id name code slug share kind parent_id unitPrice starts ends project_id payer_id sponsor_id'.split(
    ' ',
  )
const tableOf = (table, more = {}) =>
  allow({
    table,
    schema: z.object(Object.fromEntries(COLUMNS.map((name) => [name, z.any().optional()]))),
    accept: { insert: COLUMNS, update: COLUMNS, delete: true },
    scope: () => ({ owner: 'ann' }),
    ...more,
  })
const project = (value) => ({ table: 'projects', operation: 'insert', value: { id: 9, ...value } })
const item = (value) => ({ ...project(value), table: 'line_items' })
const edit = (write) => ({ ...write, operation: 'update' })
const remove = (id, table = 'projects') => ({ table, operation: 'delete', value: { id } })

const IN_USE = 'It still has line items that depend on it. Move or delete them first.'
const missing = (noun) =>
  `The ${noun} that it belongs to does not exist, or you cannot see it. Someone may have deleted it.`

describe.each([
  ['alone', []],
  ['in a backlog', Array(3).fill(remove(99, 'line_items'))],
])('%s', (_, padding) => {
  async function reasonFor(writes, rules = {}) {
    const tables = ['categories', 'projects', 'line_items'].map((name) =>
      tableOf(name, rules[name]),
    )
    const [{ error }] = await createWriter({ pool: db.pool, tables }).apply(
      [{ id: randomUUID(), writes: [...padding, ...writes] }],
      {},
    )
    expect(error.code).toBe('refused')
    return error.message
  }

  test.each([
    ['a missing parent', [item({ project_id: 7 })], missing('project')],
    ['a missing parent, named by its table', [project({ kind: 7 })], missing('category')],
    [
      'a missing parent in the same table',
      [edit(project({ id: 1, parent_id: 7 }))],
      missing('parent'),
    ],
    ['a missing parent, deferred', [item({ sponsor_id: 7 })], missing('sponsor')],
    [
      'a parent just deleted',
      [project({}), remove(9), item({ project_id: 9 })],
      missing('project'),
    ],
    ['a blocked delete', [remove(1)], IN_USE],
    ['a blocked delete, after an insert', [item({ project_id: 2 }), remove(1)], IN_USE],
    ['a blocked cascade', [remove(1, 'categories')], IN_USE],
    ['a restricted delete', [remove(3)], IN_USE],
    ['a blocked delete, deferred', [remove(4)], IN_USE],
    ['a blocked change of key', [edit(project({ id: 2, code: 'Y' }))], IN_USE],
    ['a duplicate', [project({ code: 'X' })], 'Another one already has the same code.'],
    [
      'a duplicate in the scope',
      [project({ name: 'Roof' })],
      'Another one already has the same name.',
    ],
    [
      'a duplicate expression',
      [project({ slug: 'SECRET' })],
      'Another one already has the same slug.',
    ],
    ['a NULL', [item({ unitPrice: null })], 'It needs a value for unit price.'],
    ['a check', [item({ unitPrice: 0 })], 'That value for unit price is not allowed.'],
    [
      'a check of two',
      [item({ starts: 2, ends: 1 })],
      'Those values for starts and ends are not allowed together.',
    ],
    ["a domain's check", [project({ share: 101 })], 'One of its values is not allowed.'],
  ])('%s is explained', async (_, writes, message) => {
    expect(await reasonFor(writes)).toBe(message)
  })

  test('the table that was written to can give its own words', async () => {
    const line_items = {
      messages: {
        line_items_project_id_fkey: 'Pick a project.',
        line_items_unitPrice_not_null: 'Give a price.',
      },
    }
    const projects = {
      messages: {
        line_items_project_id_fkey: 'Empty it first.',
        slug_once: 'Taken.',
        percent_range: 'At most 100.',
      },
    }
    const rules = { line_items, projects }
    const declared = {
      line_items: { ...line_items, references: { project_id: tableOf('projects') } },
    }

    expect(await reasonFor([item({ project_id: 7 })], rules)).toBe('Pick a project.')
    expect(await reasonFor([item({ project_id: 7 })], declared)).toBe('Pick a project.')
    expect(await reasonFor([item({ unitPrice: null })], rules)).toBe('Give a price.')
    expect(await reasonFor([remove(1)], rules)).toBe('Empty it first.')
    expect(await reasonFor([remove(1)], { line_items })).toBe(IN_USE)
    expect(await reasonFor([project({ slug: 'secret' })], rules)).toBe('Taken.')
    expect(await reasonFor([project({ share: 101 })], rules)).toBe('At most 100.')
  })
})
