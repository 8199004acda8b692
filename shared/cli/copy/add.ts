import { lstat, mkdir, readFile, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { codeOf, Failure } from '../failure.ts'
import { builtPage, checkout } from '../locations.ts'
import { bareName, CHOICES, sourceOf } from './items.ts'
import { type Item, itemSchema, makeItem } from './registry.ts'

export interface AddOptions {
  force?: boolean
  bare?: boolean
}

export async function add(
  what: string,
  folder: string,
  { force, bare }: AddOptions,
): Promise<void> {
  const choice = /^[1-4]$/.test(what)
    ? CHOICES[Number(what) - 1]
    : CHOICES.find((each) => each === what)
  if (!choice) throw new Failure(`There is no "${what}" to add: choose 1, 2, 3, 4 or server.`)
  const name = bare ? bareName(choice) : choice
  const item = await loadItem(name)
  // pnpm runs a script from the checkout's root, and says here where the person really is.
  const from = process.env.npm_lifecycle_event === 'copy' ? process.env.INIT_CWD : undefined
  const target = resolve(from ?? '.', folder)

  try {
    for (const { path } of force ? [] : item.files) await refuseToOverwrite(join(target, path))
    for (const { path, content } of item.files) {
      await mkdir(dirname(join(target, path)), { recursive: true })
      await writeFile(join(target, path), content)
    }
  } catch (error) {
    if (!codeOf(error)) throw error
    throw new Failure(`Cannot write to ${target} (${codeOf(error)}): choose a folder of yours.`)
  }

  // Quoted, because cmd.exe and zsh would otherwise read the ^ themselves.
  const packages = item.dependencies.map((each) => `"${each}"`).join(' ')
  console.log(`${item.title}: ${item.files.length} files in ${target}\n`)
  console.log(`Install what it needs:\n\n  npm install ${packages}`)
  if (item.devDependencies.length > 0)
    console.log(`  npm install -D ${item.devDependencies.join(' ')}`)
  console.log(`\n${sourceOf(name).setup(`./${basename(target)}`)}`)
}

async function loadItem(name: string): Promise<Item> {
  if (checkout) return makeItem(checkout, name)
  return itemSchema.parse(JSON.parse(await readFile(join(builtPage, 'r', `${name}.json`), 'utf8')))
}

async function refuseToOverwrite(file: string): Promise<void> {
  if (await lstat(file).catch(() => undefined)) {
    throw new Failure(
      `${file} exists, so nothing was written: choose another folder, or pass --force.`,
    )
  }
}
