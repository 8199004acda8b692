import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { parse } from 'yaml'
import * as z from 'zod'
import { isCore, licencePath, stampPath } from './core.ts'
import { type ItemSource, sourceOf } from './items.ts'
import { OLD_PATH_NOTE, OLD_PLACES } from './old-paths.ts'
import { makeStamp } from './stamp.ts'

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

// These two expect the source as the formatter leaves it.
const IMPORTED: RegExp = /(?<=^import '|^(?:import|export|\}) (?:.* )?from ')[^']+/gm
const WORKER: RegExp = /(?<=new Worker\(new URL\(')[^']+/g
const PROVIDED: RegExp = /^(node:|react$)/

/** Follows the imports of the real source, and rewrites them for a folder that stands alone. */
export async function makeItem(checkout: string, name: string): Promise<Item> {
  const source = sourceOf(name)
  const files = new Set(source.entries.map((file) => posix.join(source.folder, file)))
  const packages = new Set<string>()
  const contents = new Map<string, string>()

  /** `file` is where the text is in the checkout, and `path` where it goes in the copy. */
  function adapt(file: string, path: string, text: string): string {
    function rewrite(specifier: string): string {
      const imported = resolveImport(checkout, source, file, specifier)
      if (!imported) {
        if (!PROVIDED.test(specifier))
          packages.add(/^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier)
        return specifier
      }
      files.add(imported)
      const place = placeOf(source, imported)
      // An update leaves the reader's files, and may move whatever is behind the index.
      const isBehindIndex =
        place.startsWith('client/') && isCore(name, place) && !isCore(name, path)
      const relative = posix.relative(
        posix.dirname(path),
        isBehindIndex ? 'client/index.ts' : place,
      )
      return `${relative.startsWith('.') ? '' : './'}${relative}`
    }
    const ending = (found: string): string =>
      source.runsIn === 'node' ? found : found.replace(/\.tsx?$/, '')
    return text.replace(IMPORTED, (found) => ending(rewrite(found))).replace(WORKER, rewrite)
  }

  const oldLines = Object.entries(source.oldPaths ?? {}).map(([path, lines]) => ({
    path,
    lines: adapt('', path, `${OLD_PATH_NOTE}\n${lines}`),
  }))
  for (const file of files) {
    const text = withoutUnused(source, file, await readFile(join(checkout, file), 'utf8'))
    const path = placeOf(source, file)
    contents.set(path, /\.tsx?$/.test(file) ? adapt(file, path, text) : text)
  }
  for (const { path, lines } of oldLines)
    contents.set(path, contents.has(path) ? `${contents.get(path)}\n${lines}` : lines)

  const manifest = JSON.parse(await readFile(join(checkout, 'package.json'), 'utf8'))
  const { version } = z.object({ version: z.string() }).parse(manifest)
  contents.set(licencePath(name), await readFile(join(checkout, 'LICENSE'), 'utf8'))
  contents.set(stampPath(name), makeStamp(name, version, contents))

  const workspace = parse(await readFile(join(checkout, 'pnpm-workspace.yaml'), 'utf8'))
  const { catalog } = z.object({ catalog: z.record(z.string(), z.string()) }).parse(workspace)
  return {
    name,
    type: 'registry:item',
    title: source.title,
    dependencies: [...packages].sort().map((each) => `${each}@${catalog[each]}`),
    devDependencies: source.devDependencies ?? [],
    docs: source.setup(`./${name}`),
    files: [...contents].map(([path, content]) => ({
      path,
      type: 'registry:file',
      target: `~/src/${name}/${path}`,
      content,
    })),
  }
}

/** Where one of the checkout's files goes in the copy. */
function placeOf({ folder, runsIn }: ItemSource, file: string): string {
  if (file.startsWith(`${folder}/`)) return posix.relative(folder, file)
  const path = posix.relative('shared', file)
  const isPartOfClient = runsIn === 'bundler' && /^(model|legacy)\//.test(path)
  return OLD_PLACES[file] ?? (isPartOfClient ? `client/${path}` : path)
}

function withoutUnused({ without = [] }: ItemSource, file: string, text: string): string {
  if (file !== 'shared/client/index.ts') return text
  const isUsed = (paragraph: string): boolean =>
    !without.some((path) => paragraph.includes(`'./${path}`))
  return `${text.trimEnd().split('\n\n').filter(isUsed).join('\n\n')}\n`
}

/** The file that an import means, from the checkout's root. Undefined for another package's. */
function resolveImport(
  checkout: string,
  { folder }: ItemSource,
  importer: string,
  specifier: string,
): string | undefined {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(importer), specifier)
  const inWorkspace = /^@write-patterns\/(.+)/.exec(specifier)?.[1]
  if (!inWorkspace) return undefined
  const [owner, ...rest] = inWorkspace.split('/')
  const base = folder.endsWith(`-${owner}`) ? posix.join(folder, ...rest) : `shared/${inWorkspace}`
  const candidates = ['.ts', '.tsx', '/index.ts'].map((ending) => `${base}${ending}`)
  return candidates.find((file) => existsSync(join(checkout, file)))
}
