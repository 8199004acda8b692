import { createHash } from 'node:crypto'
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { ITEM_NAMES } from './copy/items.ts'
import { makeItem } from './copy/registry.ts'
import { builtPage } from './locations.ts'

/** Builds the page, unless the last build was made from the same source. */
export async function buildIfStale(checkout: string): Promise<void> {
  const stampFile = join(builtPage, '.source')
  const stamp = await hashSource(checkout)
  if ((await readFile(stampFile, 'utf8').catch(() => undefined)) === stamp) return

  console.log('Building the page…')
  // Vite would otherwise follow a NODE_ENV of "test" or "development" into the build.
  process.env.NODE_ENV = 'production'
  const { build } = await import('vite')
  await build({
    root: join(checkout, 'shared/app'),
    logLevel: 'warn',
    build: { outDir: builtPage, emptyOutDir: true },
  })

  await mkdir(join(builtPage, 'r'))
  for (const name of ITEM_NAMES) {
    await writeFile(
      join(builtPage, 'r', `${name}.json`),
      JSON.stringify(await makeItem(checkout, name)),
    )
  }
  await writeFile(stampFile, stamp)
}

async function hashSource(checkout: string): Promise<string> {
  const hash = createHash('sha256').update(await readFile(join(checkout, 'pnpm-lock.yaml')))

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
