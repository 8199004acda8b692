import { mkdir, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { describeLines } from '@write-patterns/model/price'
import { codeOf, Failure } from '../failure.ts'
import { stampPath } from './core.ts'
import { has, resolveFolder } from './folder.ts'
import { bareName, isPattern, sourceOf } from './items.ts'
import { clearLeftovers } from './leftovers.ts'
import { linesOf } from './lines.ts'
import { choiceFor, loadItem } from './load.ts'
import type { Item } from './registry.ts'
import { printPackages } from './report.ts'

export interface AddOptions {
  force?: boolean
  bare?: boolean
}

export async function add(what: string, typed: string, { force, bare }: AddOptions): Promise<void> {
  const choice = choiceFor(what)
  const item = await loadItem(bare ? bareName(choice) : choice)
  const folder = resolveFolder(typed)

  try {
    await (force ? clearLeftovers(folder, item) : refuseToOverwrite(folder, item))
    for (const { path, content } of item.files) {
      await mkdir(dirname(join(folder, path)), { recursive: true })
      await writeFile(join(folder, path), content)
    }
  } catch (error) {
    if (!codeOf(error)) throw error
    throw new Failure(`Cannot write to ${folder} (${codeOf(error)}): choose a folder of yours.`)
  }

  console.log(`${item.title}: ${item.files.length} files in ${folder}`)
  if (isPattern(choice)) {
    console.log(`In this copy you own ${describeLines(linesOf(item))}.`)
    if (!bare) {
      const lines = linesOf(await loadItem(bareName(choice)))
      console.log(`Without the todo list (--bare), you own ${describeLines(lines)}.`)
    }
  }
  console.log(
    `Leave the core, which ${stampPath(item.name)} lists, as it is: --update replaces it.\n`,
  )
  printPackages(item)
  console.log(`\n${sourceOf(item.name).setup(`./${basename(folder)}`)}`)
}

async function refuseToOverwrite(folder: string, { name, files }: Item): Promise<void> {
  const cure = (await has(folder, stampPath(name)))
    ? 'pass --update to replace only the core, or --force to overwrite your files too'
    : 'choose another folder, or pass --force'
  for (const { path } of files) {
    if (await has(folder, path))
      throw new Failure(`${join(folder, path)} exists, so nothing was written: ${cure}.`)
  }
}
