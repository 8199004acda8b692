import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { Shape, ShapeStream } from '@electric-sql/client'
import { Rejected } from '@write-patterns/writer'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod'
import { declareTable } from '../index.ts'
import { change, useApi } from './setup.ts'

const api = useApi()
const sql = (text, params = undefined) => api.db.rows(text, params)
const PATIENT = { timeout: 15_000 }

/** What a page that stays open has of one column: `now()`, and every value that it has `seen`. */
function follow(url, column, liveSse = false) {
  const closing = new AbortController()
  onTestFinished(() => closing.abort())
  const stream = new ShapeStream({ url, liveSse, signal: closing.signal })
  const seen = []
  stream.subscribe((messages) => void seen.push(...messages.map(({ value }) => value?.[column])))
  const shape = new Shape(stream)
  return { seen, now: () => shape.currentRows.map((row) => row[column]).sort() }
}

const send = async (url, ...transactions) =>
  (await api.call('POST', `${url}/changes`, { transactions })).body.results

describe('renaming a column', () => {
  const serve = (table, column, more = {}) => {
    const notes = declareTable({
      table,
      schema: z.object({ id: z.guid(), [column]: z.string() }),
      accept: { insert: ['id', column], update: [column], delete: true },
      shape: {},
      ...more,
    })
    return api.serve(api.router({ tables: [notes] }))
  }

  test("the docs' migrations lose no write, repeat none, and keep an old tab reading", async () => {
    const page = await readFile(new URL('../../../docs/writer.md', import.meta.url), 'utf8')
    const recipe = page.slice(page.indexOf('## Renaming a column'))
    const [rename, dropCopy] = recipe.match(/(?<=```sql\n).*?(?=```)/gs)
    await sql('CREATE TABLE notes (id uuid PRIMARY KEY, text text NOT NULL)')
    const add = (value) => change('insert', { id: randomUUID(), ...value }, 'notes')
    const edit = ({ writes }, value) =>
      change('update', { id: writes[0].value.id, ...value }, 'notes')

    const oldServer = await serve('notes', 'text')
    const oldTab = follow(`${oldServer}/shapes/notes`, 'text')
    const replyLost = add({ text: 'A' })
    const [answer] = await send(oldServer, replyLost)
    await expect.poll(oldTab.now, PATIENT).toEqual(['A'])

    await sql(rename)
    const between = add({ text: 'b' })
    await send(oldServer, between, edit(between, { text: 'B' }))

    const newServer = await serve('notes', 'body', { renamed: { text: 'body' } })
    const newTab = follow(`${newServer}/shapes/notes`, 'body')
    await send(newServer, edit(replyLost, { body: 'A2' }), add({ body: 'D' }))
    expect(await send(newServer, replyLost, add({ text: 'C' }))).toEqual([
      answer,
      expect.objectContaining({ status: 'accepted' }),
    ])
    for (const { now } of [oldTab, newTab]) {
      await expect.poll(now, PATIENT).toEqual(['A2', 'B', 'C', 'D'])
    }

    await sql(dropCopy)
    await send(newServer, replyLost, edit(between, { text: 'B2' }))
    await expect.poll(newTab.now, PATIENT).toEqual(['A2', 'B2', 'C', 'D'])
  })

  test('after a bare rename, of the key too, writes wait for the new server', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => logged.mockRestore())
    await sql('CREATE TABLE memos (id uuid PRIMARY KEY, text text)')
    const oldServer = await serve('memos', 'text')
    const id = randomUUID()
    const replyLost = change('insert', { id, text: 'A' }, 'memos')
    const unsent = change('update', { id, text: 'B' }, 'memos')
    const [answer] = await send(oldServer, replyLost)

    await sql('ALTER TABLE memos RENAME text TO body; ALTER TABLE memos RENAME id TO memo_id')
    const transactions = [replyLost, unsent]
    expect((await api.call('POST', `${oldServer}/changes`, { transactions })).status).toBe(503)

    const newServer = await serve('memos', 'body', {
      key: ['memo_id'],
      schema: z.object({ memo_id: z.guid(), body: z.string() }),
      accept: { insert: ['memo_id', 'body'], update: ['body'] },
      renamed: { id: 'memo_id', text: 'body' },
    })
    expect(await send(newServer, ...transactions)).toMatchObject([answer, { status: 'accepted' }])
    expect(await sql('TABLE memos')).toEqual([{ memo_id: id, body: 'B' }])
  })
})

describe('rows by membership', () => {
  let url: string

  async function contextOf(request) {
    const userId = request.query.user
    const text = 'SELECT team_id FROM members WHERE user_id = $1 ORDER BY team_id'
    return { userId, teams: (await sql(text, [userId])).map((row) => row.team_id) }
  }
  const tasks = declareTable({
    table: 'tasks',
    schema: z.object({ id: z.guid(), team_id: z.guid().toLowerCase(), title: z.string() }),
    accept: { insert: ['id', 'team_id', 'title'], update: ['team_id', 'title'], delete: true },
    shape: ({ teams }) => ({
      where: teams.length > 0 ? `team_id IN (${teams.map((_, i) => `$${i + 1}`)})` : 'false',
      params: teams,
    }),
    check({ values }, { teams }) {
      if (values.team_id && !teams.includes(values.team_id)) {
        throw new Rejected('not_allowed', 'You are not in that team.')
      }
    },
    async load(db, { id }, { teams }) {
      const text = 'SELECT * FROM tasks WHERE id = $1 AND team_id = ANY ($2) FOR UPDATE'
      return (await db.query(text, [id, teams])).rows[0]
    },
  })

  beforeAll(async () => {
    await sql(`
      CREATE TABLE members (user_id text, team_id uuid);
      CREATE TABLE tasks (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), team_id uuid, title text)`)
    url = await api.serve(
      api.router({ tables: [tasks], contextOf, caller: ({ userId }) => userId }),
    )
  })
  const join = (user, team) => sql('INSERT INTO members VALUES ($1, $2)', [user, team])
  const leave = (team) => sql('DELETE FROM members WHERE team_id = $1', [team])
  const addTask = (team, title) =>
    sql('INSERT INTO tasks (team_id, title) VALUES ($1, $2) RETURNING id', [team, title])

  test.each([
    ['long polls', false],
    ['events', true],
  ])('a page that reads by %s gains and loses a team while it is open', async (_, liveSse) => {
    const [user, red, blue] = [randomUUID(), randomUUID(), randomUUID()]
    await join(user, red)
    await addTask(red, 'Red')
    await addTask(blue, 'Blue')
    const page = follow(`${url}/shapes/tasks?user=${user}`, 'title', liveSse)
    await expect.poll(page.now, PATIENT).toEqual(['Red'])

    await join(user, blue)
    await addTask(red, 'Red 2')
    await expect.poll(page.now, PATIENT).toEqual(['Blue', 'Red', 'Red 2'])

    await leave(red)
    await addTask(red, 'Secret')
    await expect.poll(page.now, PATIENT).toEqual(['Blue'])

    await leave(blue)
    await addTask(blue, 'Secret')
    await expect.poll(page.now, PATIENT).toEqual([])
    expect(page.seen).not.toContain('Secret')
  })

  test('a page that is catching up gets no change that was made after it lost the team', async () => {
    const [user, red] = [randomUUID(), randomUUID()]
    await join(user, red)
    let isLeaving = false
    async function leavingMeanwhile(request) {
      const context = await contextOf(request)
      if (isLeaving) await leave(red)
      return context
    }
    const caller = ({ userId }) => userId
    const own = await api.serve(
      api.router({ tables: [tasks], contextOf: leavingMeanwhile, caller }),
    )
    const { headers } = await fetch(`${own}/shapes/tasks?user=${user}&offset=-1`)
    isLeaving = true
    const position = `offset=${headers.get('electric-offset')}&handle=${headers.get('electric-handle')}`
    expect((await fetch(`${own}/shapes/tasks?user=${user}&${position}`)).status).toBe(409)
  })

  test("only a member can write to a team's rows", async () => {
    const [user, mine, theirs] = [randomUUID(), randomUUID(), randomUUID()]
    const call = async (method, path, body = undefined) =>
      (await api.call(method, `${url}/tasks${path}?user=${user}`, body)).status
    await join(user, mine)
    const [other] = await addTask(theirs, 'Theirs')
    const task = { id: randomUUID(), title: 'A' }

    expect(await call('POST', '', { ...task, team_id: theirs })).toBe(403)
    expect(await call('POST', '', { ...task, team_id: mine.toUpperCase() })).toBe(200)
    expect(await call('PATCH', `/${task.id}`, { team_id: theirs })).toBe(403)
    expect(await call('PATCH', `/${task.id}`, { title: 'B' })).toBe(200)
    expect(await call('DELETE', `/${other.id}`)).toBe(404)
    await leave(mine)
    expect(await call('PATCH', `/${task.id}`, { title: 'C' })).toBe(404)
  })

  test('too many teams for one request to Electric get an error that says so', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => logged.mockRestore())
    async function readWith(count) {
      const user = randomUUID()
      const text = 'INSERT INTO members SELECT $1, gen_random_uuid() FROM generate_series(1, $2)'
      await sql(text, [user, count])
      return api.call('GET', `${url}/shapes/tasks?user=${user}&offset=-1`)
    }
    expect((await readWith(150)).status).toBe(200)
    expect(await readWith(170)).toMatchObject({
      status: 400,
      body: {
        error: { code: 'unsupported_shape', message: expect.stringMatching(/10,000 bytes/) },
      },
    })
  })
})
