// The files of a copy on disk. `path` is from the top of the copy, with forward slashes.
import { lstat, mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises'
import { dirname, join, posix, resolve } from 'node:path'
import { codeOf, Failure } from '../failure.ts'

export function resolveFolder(typed: string): string {
  // pnpm runs a script from the checkout's root, and says here where the person really is.
  const from = process.env.npm_lifecycle_event === 'copy' ? process.env.INIT_CWD : undefined
  return resolve(from ?? '.', typed)
}

export async function has(folder: string, path: string): Promise<boolean> {
  return (await lstat(join(folder, path)).catch(() => undefined)) !== undefined
}

/** Undefined if there is no such file. */
export async function read(folder: string, path: string): Promise<string | undefined> {
  try {
    return await readFile(join(folder, path), 'utf8')
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined
    throw new Failure(`Cannot read ${join(folder, path)} (${codeOf(error)}).`)
  }
}

/** A link on the way to a file could lead out of the folder. */
export async function refuseLinks(folder: string, path: string): Promise<void> {
  for (let part = path; part !== '.'; part = posix.dirname(part)) {
    const file = join(folder, part)
    if ((await lstat(file).catch(() => undefined))?.isSymbolicLink())
      throw new Failure(`${file} is a link, so nothing was written: put the real thing there.`)
  }
}

/** Written aside and moved into place, because half a file would look like an edit. */
export async function replace(folder: string, path: string, content: string): Promise<void> {
  const file = join(folder, path)
  const draft = `${file}.write-patterns-draft`
  await mkdir(dirname(file), { recursive: true })
  await rm(draft, { force: true })
  await writeFile(draft, content)
  await rename(draft, file)
}

/** Also removes the folders that this leaves empty. */
export async function remove(folder: string, path: string): Promise<void> {
  await rm(join(folder, path))
  for (let part = posix.dirname(path); part !== '.'; part = posix.dirname(part)) {
    if ((await readdir(join(folder, part))).length > 0) return
    await rmdir(join(folder, part))
  }
}
