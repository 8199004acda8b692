import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { cp, mkdir, readdir, readFile, realpath, symlink, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'
import { builtPage } from '@write-patterns/cli/locations'
import { copyEmptyCluster } from './database.ts'
import { root } from './folders.ts'
import { freePorts, runCommand } from './launcher.ts'

/**
 * Gives a folder outside the workspace exactly these packages, as links to the workspace's copies.
 * That keeps the tests off the network, and an import of anything else still fails.
 */
export async function linkPackages(folder: string, names: string[]) {
  for (const name of new Set(names)) {
    const found = [
      '.',
      'shared/app',
      'shared/ui',
      'shared/client',
      'shared/pglite',
      'patterns/3-shared-persistent',
    ]
      .map((owner) => join(root, owner, 'node_modules', name))
      .find(existsSync)
    const link = join(folder, 'node_modules', name)
    await mkdir(dirname(link), { recursive: true })
    await symlink(await realpath(found), link, 'junction')
  }
}

/** The packages in the `npm install` lines that `add` printed. */
export function printedPackages(output: string) {
  const words = output.match(/(?<=npm install ).*/g).flatMap((line) => line.split(' '))
  return words.filter((word) => word !== '-D').map((word) => /@?[^@"]+/.exec(word)[0])
}

export async function node(cwd: string, ...args: string[]) {
  const run = promisify(execFile)(process.execPath, args, { cwd })
  return run.then(
    ({ stdout }) => stdout,
    ({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)),
  )
}

/** Runs `add`, and gives what it printed. */
export async function copy(what: string | number, folder: string, ...flags: string[]) {
  const { code, stdout, stderr } = await runCommand(['add', `${what}`, folder, ...flags]).ended
  if (code !== 0) throw new Error(stderr)
  return stdout
}

/** The indented block of `add`'s output that starts with these words. */
export function printedBlock(output: string, start: string) {
  const blocks = output.match(/^ {2}.*\n(?:\n? {2}.*\n)*/gm)
  return blocks.find((block) => block.trimStart().startsWith(start))
}

export async function replaceIn(file: string, from: string, to: string) {
  const text = await readFile(file, 'utf8')
  if (!text.includes(from)) throw new Error(`${file} does not hold ${from}`)
  await writeFile(
    file,
    text.replace(from, () => to),
  )
}

/** A new Vite app from its own template. `outputs` is what `add` printed for each copy in it. */
export async function createViteApp(folder: string, outputs: string[]) {
  const template = join(root, 'e2e/node_modules/create-vite/template-react-ts')
  await cp(template, folder, { recursive: true })
  const { dependencies, devDependencies } = JSON.parse(
    await readFile(join(folder, 'package.json'), 'utf8'),
  )
  const fromTemplate = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => !name.includes('lint'),
  )
  await linkPackages(folder, [...fromTemplate, ...outputs.flatMap(printedPackages)])

  const settings = printedBlock(outputs.join('\n'), 'optimizeDeps') ?? ''
  await replaceIn(join(folder, 'vite.config.ts'), 'plugins:', `${settings}plugins:`)
}

/** Saves pattern 4 from running initdb in the browser, by the lab's ready-made data directory. */
export async function addDataDir(folder: string) {
  const assets = join(builtPage, 'assets')
  const name = (await readdir(assets)).find((each) => each.endsWith('.tgz'))
  await cp(join(assets, name), join(folder, 'public', name))
  await writeFile(join(folder, '.env'), `VITE_PGLITE_DATA_DIR=/${name}`)
}

// To print the sizes, it would compress all of PGlite.
export const VITE_BUILD = ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'warn']

export async function buildViteApp(folder: string) {
  await node(folder, 'node_modules/typescript/bin/tsc', '-b')
  await node(folder, ...VITE_BUILD)
}

/** Type-checks a folder's main.ts, and runs it on the real `backend` command, as `add` says to. */
export async function startCopiedServer(folder: string, output: string, onEnd) {
  await linkPackages(folder, [...printedPackages(output), 'tsx', '@types/node'])
  await writeFile(join(folder, 'package.json'), '{"type": "module"}')
  const flags =
    '--strict --noEmit --skipLibCheck --allowImportingTsExtensions --module nodenext --types node --ignoreConfig'
  await node(folder, join(root, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), 'main.ts')

  const { PORT, ...ports } = await freePorts()
  copyEmptyCluster(join(folder, '.data/backend'))
  const backend = runCommand(['backend'], { ...ports, DATA_DIR: join(folder, '.data') })
  onEnd(() => stop(backend))
  await whileRunning(backend, () => backend.text.stdout.includes('Ctrl-C'))
  await writeFile(join(folder, '.env'), backend.text.stdout)

  // A released program, or someone's own, leaves .env to Node.
  const readsEnv = (await readFile(join(folder, 'main.ts'), 'utf8')).includes('readEnv()')
  const program = [...(readsEnv ? [] : ['--env-file=.env']), '--import', 'tsx', 'main.ts']
  const server = runCommand([], { PORT }, { program, cwd: folder })
  onEnd(() => stop(server))
  const url = `http://127.0.0.1:${PORT}`
  await whileRunning(server, () => answers(`${url}/api/health`))
  return url
}

export const answers = (url: string) =>
  fetch(url).then(
    ({ ok }) => ok,
    () => false,
  )

export function stop({ child, ended }, signal = 'SIGINT') {
  child.kill(signal)
  return ended
}

/** Waits for a condition, and fails with the command's own words if it ends first. */
export async function whileRunning({ child, text }, condition) {
  while (!(await condition())) {
    if (child.exitCode !== null || child.signalCode) throw new Error(text.stdout + text.stderr)
    await setTimeout(50)
  }
}
