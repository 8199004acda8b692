import { randomUUID } from 'node:crypto'
import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { expect, PATTERNS } from '../support/fixtures.ts'
import { root } from '../support/folders.ts'
import {
  addDataDir,
  buildViteApp,
  copy,
  createViteApp,
  startCopiedServer,
} from '../support/outside-app.ts'
import { test } from '../support/outside-fixtures.ts'

const place = (frozen: string, folder: string) =>
  cp(join(root, 'e2e/released-2', frozen), folder, { recursive: true })

async function startServer(folder: string, onEnd) {
  const outputs = await Promise.all([
    copy('server', join(folder, 'api'), '--bare'),
    copy('server', join(folder, 'whole')),
  ])
  await place('server', folder)
  return startCopiedServer(folder, outputs.join('\n'), onEnd)
}

async function buildApp(folder: string) {
  const outputs = []
  for (const pattern of PATTERNS) {
    const own = join(folder, `src/pattern-${pattern}`)
    const bare = copy(pattern, join(own, 'sync'), '--bare')
    const whole = copy(pattern, join(folder, `src/whole-${pattern}`))
    outputs.push(...(await Promise.all([bare, whole])))
    await place('every-pattern', own)
  }
  await createViteApp(folder, outputs)
  await addDataDir(folder)
  await place('src', join(folder, 'src'))
  await buildViteApp(folder)
}

/** Pattern 4 makes its database on first use, which takes long on a busy machine. */
const OPENING = { timeout: 90_000 }
const TOO_LONG = 'x'.repeat(41)

// One test, because a second would need a backend and a build of its own.
test('programs written against the second release type-check, build and work on fresh copies', async ({
  page,
  outside,
}) => {
  test.slow()
  const [app, server] = [join(outside.path, 'app'), join(outside.path, 'server')]
  const api = await test.step('the server starts', () => startServer(server, outside.onEnd))
  await test.step('the app builds', () => buildApp(app))
  const proxy = await startFaultProxy(api)
  outside.onEnd(proxy.close)
  proxy.serveFilesFrom(await outside.serveFiles(join(app, 'dist')))

  const uncaught = []
  page.on('pageerror', (error) => uncaught.push(error))
  const visit = (query: string) => page.goto(`${proxy.url}/?page=${query}`)
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click()
  const alerts = page.getByRole('alert')
  async function enter(label: string, text: string, within = page) {
    await within.getByLabel(label).fill(text)
    await within.getByLabel(label).press('Enter')
  }
  async function hasProjects(names: string[], { waiting = 0, within = page } = {}) {
    await expect(within.getByRole('heading')).toHaveText(names, OPENING)
    await expect(within.getByText(`${waiting} waiting to sync`)).toBeVisible()
  }
  async function hasNotes(texts: string) {
    await expect(page.locator('#rows')).toHaveText(texts, OPENING)
    await expect(page.locator('#pending')).toBeEmpty()
  }

  for (const pattern of PATTERNS) {
    await test.step(`your tables take writes, and show rejections, in pattern ${pattern}`, async () => {
      await visit(`projects-${pattern}`)
      await enter('New project', 'Garden')
      await hasProjects(['Garden'])
      await expect(page.locator('section')).toContainText(
        pattern === 4 ? '12.50 in all' : /#\d+: 12\.50/,
      )
      // The page for pattern 4 has nothing to edit.
      if (pattern < 4) {
        await page.getByLabel('paid on').fill('2030-01-31')
        await expect.poll(() => proxy.seen('writes').at(-1).body).toContain('2030-01-31')
        await hasProjects(['Garden'])
        await expect(page.getByLabel('paid on')).toHaveValue('2030-01-31')
      }
      await click('Delete')
      await hasProjects([])

      await enter('New project', TOO_LONG)
      await expect(alerts).toHaveText([/^x{41}, 12\.50: .*name.* must be at most 40 letters/])
      await hasProjects([])
      await click('Dismiss')
      await expect(alerts).toHaveCount(0)

      await enter('New project', TOO_LONG)
      page.once('dialog', (dialog) => dialog.accept('Corrected'))
      await click('Resend')
      await hasProjects(['Corrected'])
      await expect(alerts).toHaveCount(0)
      await click('Delete')
      await hasProjects([])

      if (pattern < 3) return
      proxy.cut()
      await enter('New project', 'Offline')
      await hasProjects(['Offline'], { waiting: 1 })
      await page.reload()
      await hasProjects(['Offline'], { waiting: 1 })
      proxy.restore()
      await hasProjects(['Offline'])
      await click('Delete')
      await hasProjects([])
    })
  }

  for (const pattern of [1, 2]) {
    await test.step(`the default client and a created one share rows, in pattern ${pattern}`, async () => {
      await visit(`clients-${pattern}`)
      const [byDefault, created] = [page.locator('#default'), page.locator('#created')]
      await expect(byDefault).toHaveAttribute('data-name', 'write-patterns')
      await expect(created).toHaveAttribute('data-name', 'kept')
      await enter('New project', 'Shared', byDefault)
      await hasProjects(['Shared'], { within: created })
      expect(proxy.seen('writes').at(-1).url).toContain('from=config')
      await click('Close')
      await hasProjects([], { within: created })
      await hasProjects(['Shared'], { within: byDefault })
      await click('Delete')
      await hasProjects([], { within: byDefault })
    })
  }

  for (const pattern of PATTERNS) {
    await test.step(`signing out keeps or discards unsent writes, in pattern ${pattern}`, async () => {
      const user = `user-${pattern}`
      async function signOutWith(text: string, choice: string) {
        await click('End the session')
        await enter('New note', text)
        await expect(page.locator('#stuck')).toHaveText('401')
        await expect(page.locator('#pending')).toHaveText(new RegExp(`^${text} (queued|sending)$`))
        await click('Sign out')
        await click(choice)
        const report = `session@${user} had 1 unsent`
        await expect(page.locator('#report')).toHaveText(report, OPENING)
        await click('Sign in')
      }

      await visit(`session-${pattern}&user=${user}`)
      await click('Sign in')
      await hasNotes('')
      await signOutWith('Kept', 'Keep')
      await hasNotes('Kept')
      await signOutWith('Discarded', 'Discard')
      await hasNotes('Kept')
      // Writes go in order, so a discarded one that was sent after all would show by now.
      await enter('New note', 'Last')
      await hasNotes('Kept, Last')

      const reads = proxy.seen('shapes').filter(({ url }) => url.includes(`as=${user}`))
      expect(reads).not.toEqual([])
      for (const { url } of reads) {
        expect(url).toMatch(/^\/api\/signed-in\/shapes\/notes\?.*team=blue/)
        expect(url).not.toContain('live_sse')
      }
    })
  }

  await test.step('pattern 4 transacts, attempts and queries', async () => {
    const [result, live] = [page.locator('#result'), page.locator('#live')]
    await visit('statements&user=user-4')
    await hasNotes('Kept, Last')
    await click('Transact')
    await expect(result).toHaveText(`[{"text":"It's new"}]`)
    await hasNotes("It's new")
    await click('Transact in vain')
    await expect(result).toHaveText('"threw"')
    await click('Attempt a statement')
    await hasNotes('Edited')
    await click('Attempt a list')
    await hasNotes('Edited, Listed')
    await expect(live).toHaveText('Edited of 2')
    await click('Attempt in vain')
    await expect(alerts).toHaveCount(1)
    await click('Dismiss')
    await expect(alerts).toHaveCount(0)
    await click('Query')
    await expect(result).toHaveText('[{"text":"Edited"},{"count":2}]')
  })

  await test.step('a whole copy shows its todo list, with the options in config', async () => {
    const data = { id: randomUUID(), title: 'In the blue room' }
    await expect(await page.request.post(`${api}/api/rooms/todos?room=blue`, { data })).toBeOK()
    await visit('todos')
    await expect(page.getByText(data.title)).toBeVisible()
  })

  const as = (user?: string) => (user ? { Authorization: `Bearer ${user}` } : {})
  const post = async (path: string, data, user = 'ann') =>
    (await page.request.post(api + path, { data, headers: as(user) })).json()
  const batch = (table: string, operation: string, value, id = randomUUID()) => ({
    transactions: [{ id, writes: [{ table, operation, value }] }],
  })
  /** Gives the rejection's message, or `accepted`. */
  async function write(table: string, operation: string, value, user = 'ann') {
    const { results } = await post('/api/signed-in/changes', batch(table, operation, value), user)
    return results[0].error?.message ?? results[0].status
  }
  async function rowsOf(path: string, user: string) {
    const reply = await page.request.get(`${api}${path}?offset=-1`, { headers: as(user) })
    return (await reply.json()).flatMap(({ value }) => value ?? [])
  }

  await test.step("a reference of each kind must be to one of the caller's rows", async () => {
    const parents = { note_id: randomUUID(), split_from: randomUUID(), report_id: randomUUID() }
    expect(await write('notes', 'insert', { id: parents.note_id, text: 'Parent' })).toBe('accepted')
    expect(await write('claims', 'insert', { id: parents.split_from, amount: 1 })).toBe('accepted')
    expect(await write('summaries', 'insert', { id: parents.report_id })).toBe('accepted')
    for (const [column, parent] of Object.entries(parents)) {
      const claim = { id: randomUUID(), amount: 1, [column]: parent }
      expect(await write('claims', 'insert', claim, 'bob')).toContain('does not exist')
      expect(await write('claims', 'insert', claim)).toBe('accepted')
    }
    expect(await rowsOf('/api/signed-in/shapes/summaries', 'ann')).toEqual([
      { id: parents.report_id, write_id: expect.any(String) },
    ])
  })

  await test.step('callbacks run in order, and rejections are in the words given', async () => {
    const id = randomUUID()
    const claim = (operation: string, amount: number) =>
      write('claims', operation, { id, amount }, 'cy')
    expect(await claim('insert', 0)).toBe('An amount must be above zero.')
    expect(await claim('insert', 1000)).toBe('Too much for cy.')
    expect(await claim('insert', 1)).toBe('accepted')
    expect(await claim('update', 1)).toBe('No change for cy.')
    expect(await claim('update', 2)).toBe('accepted')

    const modified = { id: randomUUID(), text: 'Mine' }
    const transaction = [{ type: 'insert', syncMetadata: { relation: 'notes' }, modified }]
    expect(await post('/own/transact', { transaction }, 'cy')).toEqual({ txid: expect.any(Number) })

    const audit = (await rowsOf('/own/audit', 'cy')).sort((a, b) => a.id - b.id)
    expect(audit.map(({ line }) => line)).toEqual([
      'before insert',
      'stored 1',
      'load',
      'before update',
      'stored 2',
      'insert Mine in notes',
    ])
  })

  await test.step('the writer applies and withdraws, on routes of your own', async () => {
    const note = { id: randomUUID(), text: 'Own' }
    const key = randomUUID()
    const accepted = { status: 'accepted', txid: expect.any(Number) }
    expect(await post('/own/withdraw', { id: key })).toMatchObject({ status: 'rejected' })
    expect(await post('/own/changes', batch('notes', 'insert', note, key))).toMatchObject([
      { status: 'rejected' },
    ])
    expect(await post('/own/changes', batch('notes', 'insert', note))).toMatchObject([accepted])
    expect(await post(`/own/rest/${note.id}`, { locked: true })).toMatchObject([accepted])
    expect(await post(`/own/rest/${note.id}`, { text: 'Unseen' })).toMatchObject([
      { ...accepted, silent: ['notes'] },
    ])
    expect(await write('notes', 'update', note)).toBe('This note is locked.')
    expect(await post('/own/txid', {})).toEqual({ txid: expect.any(Number) })
  })

  await test.step('another login lets in only those whom it knows', async () => {
    const status = async (path: string, user?: string) =>
      (await page.request.get(`${api}/api/${path}offset=-1`, { headers: as(user) })).status()
    expect(await status('signed-in/shapes/notes?')).toBe(401)
    expect(await status('signed-in/shapes/notes?', 'outage')).toBe(503)
    expect(await status('rooms/shapes/todos?room=~ann&', 'ann')).toBe(200)
    expect(await status('rooms/shapes/todos?room=~ann&', 'bob')).toBe(401)
    expect(await status('no-login/shapes/todos?room=blue&')).toBe(200)
    expect(await status('no-login/shapes/todos?room=~ann&', 'ann')).toBe(401)
  })
  expect(uncaught).toEqual([])
})
