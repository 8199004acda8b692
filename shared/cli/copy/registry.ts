import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { parse } from 'yaml'
import * as z from 'zod'
import { ITEMS, type ItemName, type ItemSource } from './items.ts'

/** A shadcn registry item. */
export const itemSchema = z.object({
  name: z.string(),
  type: z.literal('registry:item'),
  title: z.string(),
  dependencies: z.array(z.string()),
  devDependencies: z.array(z.string()),
  docs: z.string(),
  files: z.array(
    z.object({
      path: z.string(),
      type: z.literal('registry:file'),
      target: z.string(),
      content: z.string(),
    }),
  ),
})
export type Item = z.infer<typeof itemSchema>

// Imports, re-exports and a worker's URL, as the formatter leaves them.
const SPECIFIER: RegExp =
  /(?<=^import '|^(?:import|export|\}) (?:.* )?from '|new Worker\(new URL\(')[^']+/gm
const PROVIDED: RegExp = /^(node:|react$)/

/** Follows the imports of the real source, and rewrites them for a folder that stands alone. */
export async function makeItem(checkout: string, name: ItemName): Promise<Item> {
  const source: ItemSource = ITEMS[name]
  const placeOf = (file: string): string =>
    file.startsWith(`${source.folder}/`)
      ? posix.relative(source.folder, file)
      : posix.relative('shared', file)
  const files = new Set(
    [...source.entries, ...(source.extras ?? [])].map((file) => `${source.folder}/${file}`),
  )
  const packages = new Set<string>()
  const copied: Item['files'] = []

  function rewrite(file: string, specifier: string): string {
    const [path = '', query] = specifier.split('?')
    const imported = resolveImport(checkout, file, path)
    if (!imported) {
      if (!PROVIDED.test(path)) packages.add(/^(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? path)
      return specifier
    }
    files.add(imported)
    const relative = posix.relative(posix.dirname(placeOf(file)), placeOf(imported))
    return `${relative.startsWith('.') ? '' : './'}${relative}${query ? `?${query}` : ''}`
  }

  for (const file of files) {
    const text = await readFile(join(checkout, file), 'utf8')
    const content = /\.tsx?$/.test(file)
      ? text.replace(SPECIFIER, (found) => rewrite(file, found))
      : text
    const path = placeOf(file)
    copied.push({ path, type: 'registry:file', target: `~/src/${name}/${path}`, content })
  }

  const workspace = parse(await readFile(join(checkout, 'pnpm-workspace.yaml'), 'utf8'))
  const { catalog } = z.object({ catalog: z.record(z.string(), z.string()) }).parse(workspace)
  return {
    name,
    type: 'registry:item',
    title: source.title,
    dependencies: [...packages].sort().map((each) => `${each}@${catalog[each]}`),
    devDependencies: source.devDependencies ?? [],
    docs: source.setup(`./${name}`),
    files: copied,
  }
}

/** The file that an import means, from the checkout's root. Undefined for another package's. */
function resolveImport(checkout: string, importer: string, specifier: string): string | undefined {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(importer), specifier)
  const inWorkspace = /^@write-patterns\/(.+)/.exec(specifier)?.[1]
  if (!inWorkspace) return undefined
  const candidates = ['.ts', '.tsx', '/index.ts'].map((ending) => `shared/${inWorkspace}${ending}`)
  return candidates.find((file) => existsSync(join(checkout, file)))
}
