import { existsSync } from 'node:fs'
import { cp, mkdir, readdir, readFile, rename, rm, symlink, writeFile } from 'node:fs/promises'
import { dirname, join, relative } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { root, tempFolder } from '../../../e2e/support/folders.ts'
import { runCommand } from '../../../e2e/support/launcher.ts'
import { linkPackages, node, printedPackages } from '../../../e2e/support/outside-app.ts'
import { placeReleasedCopy } from '../../../e2e/support/released-copy.ts'
import { add } from '../copy/add.ts'
import { isCore, licencePath, stampPath } from '../copy/core.ts'
import { ITEM_NAMES } from '../copy/items.ts'
import { makeItem } from '../copy/registry.ts'
import { makeStamp } from '../copy/stamp.ts'
import { update } from '../copy/update.ts'

const THREE = 'shared-persistent-bare'

async function newFolder() {
  const { path, remove } = await tempFolder()
  onTestFinished(remove)
  return join(path, 'copy')
}

async function put(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await (text === null ? rm(join(folder, path)) : writeFile(join(folder, path), text))
  }
}

async function filesIn(folder) {
  const files = {}
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name)
    if (entry.isFile())
      files[relative(folder, file).replaceAll('\\', '/')] = await readFile(file, 'utf8')
  }
  return files
}

const today = async (name) =>
  Object.fromEntries((await makeItem(root, name)).files.map((file) => [file.path, file.content]))

/** A copy as an earlier version made it: today's, but for these files. `null` is one it lacked. */
async function earlierCopy(name, differences = {}) {
  const all = { ...(await today(name)), ...differences, [stampPath(name)]: null }
  const files = new Map(Object.entries(all).filter(([, text]) => text !== null))
  files.set(stampPath(name), makeStamp(name, '0.1.9', files))
  const folder = await newFolder()
  await put(folder, Object.fromEntries(files))
  return folder
}

const EARLIER = {
  'client/client.ts': 'earlier\n',
  'client/table.ts': 'earlier\n',
  'client/gone/gone.ts': 'earlier\n',
  'client/config.ts': null,
}

async function printedBy(command, what, folder, options = {}) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  try {
    await command(what, folder, options)
    return log.mock.calls.join('\n')
  } finally {
    log.mockRestore()
  }
}

/** Gives the reason, having checked that nothing in or beside the folder changed. */
async function refusal(what, folder, options = {}) {
  const before = await filesIn(dirname(folder))
  const error = await printedBy(update, what, folder, options).catch((thrown) => thrown)
  expect(error.constructor.name).toBe('Failure')
  expect(await filesIn(dirname(folder))).toEqual(before)
  return error.message
}

test.each(ITEM_NAMES)('%s carries the licence once, and a short stamp', async (name) => {
  const files = await today(name)
  const { version } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'))
  expect(Object.keys(files).filter((path) => /LICENSE/.test(path))).toEqual([licencePath(name)])
  expect(files[licencePath(name)]).toBe(await readFile(join(root, 'LICENSE'), 'utf8'))
  expect(files[stampPath(name)].trimEnd().split('\n').length).toBeLessThanOrEqual(6)
  expect(JSON.parse(files[stampPath(name)])).toMatchObject({ item: name, version })

  const folder = await newFolder()
  await put(folder, files)
  expect(await printedBy(update, name.replace('-bare', ''), folder)).toContain('up to date')
})

test("an update replaces the core, leaves the reader's files, and shows how they differ", async () => {
  const folder = await earlierCopy(THREE, EARLIER)
  const fresh = await today(THREE)
  const mine = { 'outbox.ts': `${fresh['outbox.ts']}// Mine.\n`, 'client/mine.ts': 'mine' }
  await put(folder, { ...mine, 'use-overlay.ts': null, 'forget.ts': null })

  const { code, stdout } = await runCommand(['add', '3', folder, '--update']).ended
  expect(code).toBe(0)
  const deleted = { 'use-overlay.ts': undefined, 'forget.ts': undefined }
  expect(await filesIn(folder)).toEqual({ ...fresh, ...mine, ...deleted })
  expect(existsSync(join(folder, 'client/gone'))).toBe(false)
  expect(stdout).toMatch(/was 0\.1\.9 \(\w+\), and is now/)
  expect(stdout).toMatch(/--- yours\/outbox\.ts.*\n-\/\/ Mine\./s)
  expect(stdout).toContain('  use-overlay.ts')
  expect(stdout).not.toContain('forget.ts')
  expect(stdout).toMatch(/npm install .*"valtio@\^\d/)
})

test('an update of once replaces once.ts unless it was edited, and lets its SQL be moved', async () => {
  const folder = await earlierCopy('once', { 'once.ts': 'earlier\n' })
  await put(folder, { 'once.sql': null, LICENSE: 'mine' })
  const updated = { ...(await today('once')), 'once.sql': undefined, LICENSE: 'mine' }
  await printedBy(update, 'once', folder)
  expect(await filesIn(folder)).toEqual(updated)

  await put(folder, { 'once.ts': 'mine' })
  expect(await refusal('once', folder)).toContain('  once.ts')
  expect(await refusal('3', folder)).toContain('pass once in place of 3')
  await printedBy(update, 'once', folder, { force: true })
  expect(await filesIn(folder)).toEqual(updated)
})

test('a changed or deleted core file stops it, until --force replaces the core alone', async () => {
  const folder = await earlierCopy(THREE, EARLIER)
  const index = `// Mine.\n${(await today(THREE))['client/index.ts']}`
  await put(folder, { 'client/index.ts': index, 'client/table.ts': null, 'outbox.ts': 'mine' })
  expect(await refusal('3', folder)).toMatch(/client\/index\.ts\n {2}client\/table\.ts.*--force/s)
  expect((await runCommand(['add', '3', folder, '--update']).ended).code).toBe(1)

  await printedBy(update, '3', folder, { force: true })
  expect(await filesIn(folder)).toEqual({ ...(await today(THREE)), 'outbox.ts': 'mine' })
})

test.each([
  ['CRLF and a byte order mark', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ["an older shadcn's loss of opening comments", (text) => text.replace(/^(\/\/.*\n+)+/, '')],
])('%s: no edit, and no difference', async (_, change) => {
  const folder = await earlierCopy(THREE, { 'client/client.ts': '// Earlier.\nearlier\n' })
  for (const [path, text] of Object.entries(await filesIn(folder)))
    await put(folder, { [path]: change(text) })
  expect(await printedBy(update, '3', folder)).not.toContain('@@')
  expect((await filesIn(folder))['client/client.ts']).toContain('createClient')
})

test("a new core file never overwrites one of the reader's, even by force", async () => {
  const folder = await earlierCopy(THREE, EARLIER)
  await put(folder, { 'client/config.ts': 'mine' })
  for (const force of [false, true])
    expect(await refusal('3', folder, { force })).toMatch(/client\/config\.ts.*Rename/s)
})

test('an update that was interrupted can be run again', async () => {
  const folder = await earlierCopy(THREE, EARLIER)
  // The draft of one file cannot be written, so the update stops half way.
  const obstacle = join(folder, 'client/table.ts.write-patterns-draft')
  await mkdir(obstacle)
  await expect(printedBy(update, '3', folder)).rejects.toThrow('run this again')
  expect((await filesIn(folder))['client/client.ts']).toContain('createClient')

  await rm(obstacle, { recursive: true })
  await writeFile(obstacle, 'half a fi')
  await printedBy(update, '3', folder)
  expect(await filesIn(folder)).toEqual(await today(THREE))
})

test("a whole copy's client/todos.ts is the reader's", async () => {
  const folder = await earlierCopy('online-writes', EARLIER)
  await put(folder, { 'client/todos.ts': 'mine' })
  await printedBy(update, '1', folder)
  const fresh = await today('online-writes')
  expect(await filesIn(folder)).toEqual({ ...fresh, 'client/todos.ts': 'mine' })
})

test("the server gains a core's new migration, and loses no migration, table or room", async () => {
  const kept = { 'migrations/0005_earlier.sql': 'has run' }
  const lacked = { 'migrations/0006_receipt-digests.sql': null }
  const folder = await earlierCopy('server', { 'api.ts': 'earlier', ...kept, ...lacked })
  const paths = ['room.ts', 'tables/todos.ts', 'migrations/0002_todos.sql', 'migrations/0003_a.sql']
  const mine = Object.fromEntries(paths.map((path) => [path, 'mine']))
  await put(folder, mine)
  await printedBy(update, 'server', folder)
  expect(await filesIn(folder)).toEqual({ ...(await today('server')), ...kept, ...mine })
})

test("--force over another pattern's copy removes its unedited core, and names what stays", async () => {
  const folder = await earlierCopy(THREE)
  await put(folder, { 'client/storage/turns.ts': 'edited' })
  const before = await filesIn(folder)
  const output = await printedBy(add, '4', folder, { bare: true, force: true })

  const fresh = await today('through-the-db-bare')
  const left = Object.keys(before).filter((path) => !isCore(THREE, path) && !fresh[path])
  left.push('client/storage/turns.ts')
  const stayed = Object.fromEntries(left.map((path) => [path, before[path]]))
  expect(await filesIn(folder)).toEqual({ ...fresh, ...stayed })
  for (const path of left) expect(output).toContain(`  ${path}\n`)
})

test('the wrong pattern, or no copy, is explained', async () => {
  const folder = await earlierCopy(THREE)
  expect(await refusal('2', folder)).toContain('pass 3 in place of 2')
  expect(await refusal('server', folder)).toContain('pass 3 in place of server')
  expect(await refusal('5', folder)).toContain('choose 1, 2, 3, 4, server or once')
  expect(await refusal('3', `${folder}-not`)).toContain('There is no copy')
  await put(folder, { 'client/core.json': null })
  expect(await refusal('3', folder)).toContain('core.json is missing')
})

const naming = (path) => (stamp) =>
  JSON.stringify({ ...stamp, files: { ...stamp.files, [path]: [stamp.id] } })

test.each([
  ['is cut short', (stamp) => JSON.stringify(stamp).slice(0, 50), 'damaged'],
  ['names no item', (stamp) => JSON.stringify({ ...stamp, item: '../x' }), 'damaged'],
  ['names a path outside', naming('client/../../beside.ts'), 'damaged'],
  ['names one as Windows would', naming('client/a\\..\\..\\..\\beside.ts'), 'damaged'],
  ["names a file of the reader's", naming('outbox.ts'), 'damaged'],
  ['is newer, in any form', () => '{"version": "0.100.0"}', 'upgrade write-patterns'],
])('a stamp that %s is refused, even by force', async (_, change, words) => {
  const folder = await earlierCopy(THREE, EARLIER)
  const stamp = JSON.parse((await filesIn(folder))['client/core.json'])
  await put(folder, { 'client/core.json': change(stamp), '../beside.ts': 'mine' })
  expect(await refusal('3', folder, { force: true })).toContain(words)
})

test('no link is followed out of the folder', async () => {
  const folder = await earlierCopy(THREE, EARLIER)
  await rename(join(folder, 'client/gone'), join(folder, '../beside'))
  await symlink(join(folder, '../beside'), join(folder, 'client/gone'), 'junction')
  expect(await refusal('3', folder, { force: true })).toContain('is a link')
})

// e2e/browser/upgrade.spec.ts follows the advice for patterns, with writes stored in a browser.
test.each(['1 --bare', '2 --bare', '3', '4', 'server', 'server --bare'])(
  'a copy that 0.1.0 made with "%s" is left alone, and given its command',
  async (args) => {
    const folder = await newFolder()
    await placeReleasedCopy(args, folder)
    const [what, ...flags] = args.split(' ')
    const command = ['add', what, `"${folder}"`, ...flags].join(' ')
    for (const asked of [what, '2'])
      expect(await refusal(asked, folder, { force: true })).toContain(`${command}\n`)
  },
)

test('a server from 0.1.0, replaced as advised, opens its database and can be updated', async () => {
  const postgres = await startTestPostgres()
  onTestFinished(postgres.stop)
  const folder = await newFolder()
  const [project, aside] = [dirname(folder), await newFolder()]
  await placeReleasedCopy('server', folder)
  await put(folder, {
    'migrations/0003_notes.sql': "CREATE TABLE notes AS SELECT 'Kept' AS text;",
    '../package.json': '{"type": "module"}',
    '../main.ts': `import { createApi } from './copy/api.ts'
      import { migrate } from './copy/migrate.ts'
      import { createPool } from './copy/pool.ts'
      import { contextOf } from './copy/room.ts'
      import { todos } from './copy/tables/todos.ts'
      const pool = createPool(process.argv[2])
      await migrate(pool)
      createApi({ pool, electric: { url: '' }, tables: [todos], contextOf, caller: ({ room }) => room })
      console.log((await pool.query('SELECT text FROM notes')).rows[0].text)
      process.exit()`,
  })
  const output = await printedBy(add, 'server', await newFolder())
  await linkPackages(project, [...printedPackages(output), 'tsx'])
  const run = () => node(project, '--import', 'tsx', 'main.ts', postgres.url)
  expect(await run()).toBe('Kept\n')

  await rename(folder, aside)
  await printedBy(add, 'server', folder)
  for (const path of ['migrations', 'room.ts', 'tables'])
    await cp(join(aside, path), join(folder, path), { recursive: true })
  expect(await run()).toBe('Kept\n')
  expect(await printedBy(update, 'server', folder)).toContain('up to date')
})
