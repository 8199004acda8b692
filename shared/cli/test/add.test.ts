import { randomUUID } from 'node:crypto'
import { cp, readdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { describeLines } from '@write-patterns/model/price'
import { expect, onTestFinished, test } from 'vitest'
import { parse } from 'yaml'
import { root, tempFolder } from '../../../e2e/support/folders.ts'
import { freePorts, launch, runCommand } from '../../../e2e/support/launcher.ts'
import {
  copy,
  linkPackages,
  node,
  printedBlock,
  startCopiedServer,
} from '../../../e2e/support/outside-app.ts'
import { bareName, CHOICES, ITEM_NAMES } from '../copy/items.ts'
import { linesOf } from '../copy/lines.ts'
import { itemSchema, makeItem } from '../copy/registry.ts'

async function emptyFolder() {
  const { path, remove } = await tempFolder()
  onTestFinished(remove)
  return path
}

test.each(ITEM_NAMES)(
  'the copy of %s stands alone, with versions for all that it imports',
  async (name) => {
    const { files, dependencies } = await makeItem(root, name)
    expect(
      files.filter(
        ({ path, content }) => path.startsWith('.') || content.includes('@write-patterns'),
      ),
    ).toEqual([])
    expect(files.filter(({ path }) => /^app\/|guarantees/.test(path))).toEqual([])
    expect(dependencies.filter((each) => !/.@\^?\d/.test(each))).toEqual([])
    expect(dependencies.some((each) => each.includes('pglite'))).toBe(
      name.startsWith('through-the-db'),
    )
  },
)

const pathsOf = async (name) => (await makeItem(root, name)).files.map(({ path }) => path)
const inClient = (names) => names.split(' ').map((name) => `client/${name}.ts`)

test.each([
  ['online-writes', ['use-online-writes.ts']],
  ['optimistic-state', ['use-optimistic-state.ts', 'use-overlay.ts']],
  ['shared-persistent', ['use-outbox.ts', 'outbox.ts', 'use-overlay.ts', 'forget.ts']],
  ['through-the-db', ['database.ts', 'hooks.ts', 'sql.ts']],
])(
  'both copies of %s have the mechanism, and the whole one has every released client file',
  async (name, own) => {
    const mechanism = [...own, ...inClient('index client use-client table use-rows writes')]
    const released = inClient(
      'api batch blocked-storage config lazy overlay queue request retry shape stream synced table todos',
    )
    expect(await pathsOf(bareName(name))).toEqual(expect.arrayContaining(mechanism))
    expect(await pathsOf(name)).toEqual(expect.arrayContaining([...mechanism, ...released]))
  },
)

test.each(CHOICES)('the bare copy of %s has no file or package of the todo list', async (name) => {
  const { files, dependencies } = await makeItem(root, bareName(name))
  const unwanted = /todo|^ui\/|^index|^room|^open-outbox|^client\/(shape|queue)\.|^migrations\/0002/
  expect(files.map(({ path }) => path).filter((path) => unwanted.test(path))).toEqual([])
  expect(dependencies.filter((each) => /react-virtual/.test(each))).toEqual([])
})

test.each(CHOICES.slice(0, 4))(
  "in a copy of %s, the reader's files import only the cores' indexes, and the cores know no todos",
  async (name) => {
    const isCore = ({ path }) => /^(client|pglite)\//.test(path)
    const whole = (await makeItem(root, name)).files.filter((file) => !isCore(file))
    const imports = whole.flatMap(
      ({ content }) => content.match(/[./]+(client|pglite)\/[^']+/g) ?? [],
    )
    expect(imports.filter((path) => !path.endsWith('/index'))).toEqual([])

    const core = (await makeItem(root, bareName(name))).files.filter(isCore)
    expect(core.filter(({ content }) => /todo/i.test(content))).toEqual([])
  },
)

test.each([
  ['online-writes', 120, 2900],
  ['optimistic-state', 140, 2900],
  ['shared-persistent', 260, 3200],
  ['through-the-db', 450, 5000],
])('a bare copy of %s has at most %i lines to own, and %i in all', async (name, most, inAll) => {
  const { owned, core } = linesOf(await makeItem(root, bareName(name)))
  expect(owned).toBeLessThanOrEqual(most)
  expect(owned + core).toBeLessThanOrEqual(inAll)
})

test('add says how many lines the reader owns', async () => {
  const lines = describeLines(linesOf(await makeItem(root, 'online-writes-bare')))
  for (const flags of [[], ['--bare']])
    expect(await copy(1, await emptyFolder(), ...flags)).toContain(`you own ${lines}.`)
})

test('add once copies a file that type-checks alone, and its table', async () => {
  const folder = await emptyFolder()
  const output = await copy('once', join(folder, 'once'), '--bare')
  expect(output).toContain("import { once, Rejected } from './once/once.ts'")
  expect(output).not.toContain('npm install')
  expect((await readdir(join(folder, 'once'))).sort()).toEqual([
    'once.LICENSE',
    'once.core.json',
    'once.sql',
    'once.ts',
  ])
  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  await node(folder, tsc, '--noEmit', '--strict', '--target', 'es2022', 'once/once.ts')
})

test('add overwrites nothing without --force', async () => {
  const folder = await emptyFolder()
  await writeFile(join(folder, 'use-todos.ts'), 'mine')
  expect(await runCommand(['add', '2', folder]).ended).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  })
  expect(await readdir(folder)).toEqual(['use-todos.ts'])

  expect((await runCommand(['add', '2', folder, '--force']).ended).code).toBe(0)
  expect(await readFile(join(folder, 'use-todos.ts'), 'utf8')).toContain('useTodos')
})

test.each([
  [['add', '5', 'x'], 1, 'choose 1, 2, 3, 4, server or once'],
  [['add', '1'], 1, 'Usage'],
  [['add', '1', 'package.json/x'], 1, 'Cannot write'],
  [['add', '--help'], 0, '--force'],
])('%j exits with %i and says "%s"', async (args, code, text) => {
  const result = await runCommand(args).ended
  expect([result.code, result.stdout + result.stderr]).toEqual([
    code,
    expect.stringContaining(text),
  ])
})

test('the copied server, set up as printed, type-checks and takes a write on the backend command', async () => {
  const folder = await emptyFolder()
  const output = await copy('server', join(folder, 'api'))
  expect(output).toMatch(/pnpm backend.*write-patterns backend/)
  await writeFile(join(folder, 'main.ts'), printedBlock(output, 'import'))

  const api = `${await startCopiedServer(folder, output, onTestFinished)}/api`
  const body = JSON.stringify({ id: randomUUID(), title: 'Copied' })
  await fetch(`${api}/todos`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body,
  })
  expect(await (await fetch(`${api}/shapes/todos?offset=-1`)).text()).toContain('Copied')
  expect((await fetch(`${api}/shapes/todos?offset=-1&room=~someone`)).status).toBe(401)
})

test('the package, away from the source, runs the lab with its data in the current folder', async () => {
  const folder = await emptyFolder()
  const installed = join(folder, 'node_modules/write-patterns')
  const manifest = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'))
  for (const name of [...manifest.files, 'package.json'])
    await cp(join(root, name), join(installed, name), { recursive: true })
  await linkPackages(folder, Object.keys(manifest.dependencies))

  const command = { program: [join(installed, manifest.bin['write-patterns'])], cwd: folder }
  const stack = await launch([], await freePorts(), command)
  onTestFinished(() => stack.stop())
  expect(await (await fetch(`${stack.url}/api/shapes/todos?offset=-1`)).text()).toContain(
    'Start the lab',
  )
  expect(await (await fetch(stack.url)).text()).toContain('<title>write-patterns</title>')
  expect(await readdir(join(folder, '.data'))).toContain('postgres')

  await fetch(`${stack.url}/api/auth/sign-in/magic-link`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ email: 'someone@example.test' }),
  })
  await expect.poll(() => stack.text.stdout).toContain(`Sign in: ${stack.url}/api/auth/`)
  const opened = await fetch(/Sign in: (\S+)/.exec(stack.text.stdout)[1], { redirect: 'manual' })
  expect(opened.headers.get('set-cookie')).toContain('session_token')

  const backend = runCommand(['backend'], await freePorts(), command)
  onTestFinished(() => backend.child.kill('SIGINT') && backend.ended)
  await expect.poll(() => backend.text.stdout).toMatch(/^DATABASE_URL=\S+\nELECTRIC_URL=\S+$/m)

  const ports = await freePorts()
  const replica = runCommand(
    ['replica', '--api', `${stack.url}/api`],
    { REPLICA_PORT: ports.PORT },
    command,
  )
  onTestFinished(() => replica.child.kill('SIGINT') && replica.ended)
  await expect
    .poll(() => replica.text.stdout + replica.text.stderr)
    .toMatch(/Copied todos: 3 rows.*postgresql:/s)

  const served = itemSchema.parse(await (await fetch(`${stack.url}/r/through-the-db.json`)).json())
  await runCommand(['add', '4', 'todos'], {}, command).ended
  for (const { path, content } of served.files)
    expect(await readFile(join(folder, 'todos', path), 'utf8')).toBe(content)
  await writeFile(join(folder, 'todos/view.ts'), 'mine\n')
  const updated = await runCommand(['add', '4', 'todos', '--update'], {}, command).ended
  expect(updated.stdout).toMatch(/up to date.*\n-mine\n/s)

  await runCommand(['add', 'server', 'api', '--bare'], {}, command).ended
  expect(await readdir(join(folder, 'api/migrations'))).toEqual([
    '0001_receipts.sql',
    '0006_receipt-digests.sql',
  ])

  await runCommand(['check', '--init', 'mine.ts'], {}, command).ended
  await writeFile(
    join(folder, 'far.ts'),
    `
    import mine from './mine.ts'
    export default { ...mine, url: 'http://app.invalid/' as string }`,
  )
  const checked = await runCommand(['check', 'far.ts'], {}, command).ended
  expect(checked.stderr).toContain('--allow-host app.invalid')

  // npm cannot read the catalog, so the package repeats its versions.
  const { catalog } = parse(await readFile(join(root, 'pnpm-workspace.yaml'), 'utf8'))
  expect(catalog).toMatchObject(manifest.dependencies)
})
