import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { parse } from 'yaml'
import * as z from 'zod'
import { sourceOf } from './items.ts'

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

// These three expect the source as the formatter leaves it.
const IMPORTED: RegExp = /(?<=^import '|^(?:import|export|\}) (?:.* )?from ')[^']+/gm
const WORKER: RegExp = /(?<=new Worker\(new URL\(')[^']+/g
const RE_EXPORT: RegExp = /^export .* from '\.\/(.+)'\n\n?/gm
const PROVIDED: RegExp = /^(node:|react$)/

/** Follows the imports of the real source, and rewrites them for a folder that stands alone. */
export async function makeItem(checkout: string, name: string): Promise<Item> {
  const source = sourceOf(name)
  const placeOf = (file: string): string =>
    file.startsWith(`${source.folder}/`)
      ? posix.relative(source.folder, file)
      : posix.relative('shared', file)
  const files = new Set(source.entries.map((file) => posix.join(source.folder, file)))
  const packages = new Set<string>()
  const copied: Item['files'] = []

  function rewrite(file: string, specifier: string): string {
    const imported = resolveImport(checkout, file, specifier)
    if (!imported) {
      if (!PROVIDED.test(specifier))
        packages.add(/^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier)
      return specifier
    }
    files.add(imported)
    const relative = posix.relative(posix.dirname(placeOf(file)), placeOf(imported))
    return `${relative.startsWith('.') ? '' : './'}${relative}`
  }

  function adapt(file: string, text: string): string {
    const ending = (path: string): string =>
      source.runsIn === 'node' ? path : path.replace(/\.tsx?$/, '')
    return text
      .replace(RE_EXPORT, (line, from) => (source.without?.includes(from) ? '' : line))
      .replace(IMPORTED, (found) => ending(rewrite(file, found)))
      .replace(WORKER, (found) => rewrite(file, found))
  }

  for (const file of files) {
    const text = await readFile(join(checkout, file), 'utf8')
    const content = /\.tsx?$/.test(file) ? adapt(file, text) : text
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
