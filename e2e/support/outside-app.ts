import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { mkdir, realpath, symlink } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { root } from './folders.ts'

/**
 * Gives a folder outside the workspace exactly these packages, as links to the workspace's copies.
 * That keeps the tests off the network, and an import of anything else still fails.
 */
export async function linkPackages(folder: string, names: string[]) {
  for (const name of new Set(names)) {
    const found = ['.', 'shared/app', 'shared/ui', 'shared/client', 'patterns/4-through-the-db']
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
