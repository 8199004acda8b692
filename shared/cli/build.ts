import { createHash } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { ITEM_NAMES } from './copy/items.ts'
import { makeItem } from './copy/registry.ts'
import { builtPage } from './locations.ts'

const STAMP: string = '.source'

/** Builds the page, unless the last build was made from the same source. */
export async function buildIfStale(checkout: string): Promise<void> {
  const stamp = await hashSource(checkout)
  const isFresh = async (): Promise<boolean> =>
    (await readFile(join(builtPage, STAMP), 'utf8').catch(() => '')) === stamp
  if (await isFresh()) return

  // Made aside and moved into place, because another copy may be building, or serving, too.
  const draft = `${builtPage}-${process.pid}`
  try {
    await buildInto(draft, checkout)
    await writeFile(join(draft, STAMP), stamp)
    if (await isFresh()) return
    await rm(builtPage, { recursive: true, force: true })
    await rename(draft, builtPage)
  } finally {
    await rm(draft, { recursive: true, force: true })
  }
}

async function buildInto(outDir: string, checkout: string): Promise<void> {
  console.log('Building the page…')
  // Vite would otherwise follow a NODE_ENV of "test" or "development" into the build.
  process.env.NODE_ENV = 'production'
  const { build } = await import('vite')
  await build({
    root: join(checkout, 'shared/app'),
    logLevel: 'warn',
    build: { outDir, emptyOutDir: true },
  })

  await mkdir(join(outDir, 'r'))
  for (const name of ITEM_NAMES) {
    await writeFile(
      join(outDir, 'r', `${name}.json`),
      JSON.stringify(await makeItem(checkout, name)),
    )
  }
}

async function hashSource(checkout: string): Promise<string> {
  const hash = createHash('sha256')
  // The registry items hold the package's version and its licence.
  for (const file of ['pnpm-lock.yaml', 'package.json', 'LICENSE'])
    hash.update(await readFile(join(checkout, file)))

  async function add(folder: string): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true })
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name)
      if (entry.isFile()) hash.update(relative(checkout, path)).update(await readFile(path))
      else if (entry.isDirectory() && !['node_modules', 'test'].includes(entry.name))
        await add(path)
    }
  }
  for (const folder of ['patterns', 'shared', 'workshop']) await add(join(checkout, folder))
  return hash.digest('hex')
}
