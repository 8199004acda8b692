import { existsSync } from 'node:fs'
import { readdir, readFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { differences } from '@write-patterns/model/choices'
import { guarantees } from '@write-patterns/model/guarantees'
import { prices } from '@write-patterns/model/prices'
import { expect, test } from 'vitest'
import { installedVersions, storedResults } from '../peers/results.ts'
import { root } from '../support/folders.ts'
import { measurePrices } from './prices.ts'
import { pagesWithTables } from './tables.ts'

const filesIn = async (folder) =>
  (await readdir(join(root, folder))).map((name) => join(root, folder, name))

test('the docs show the table that the suite runs (mend with `pnpm docs:tables`)', async () => {
  for (const { actual, expected } of await pagesWithTables(prices)) expect(actual).toBe(expected)
})

test('the prices are those of the bare copies (mend with `pnpm docs:tables`)', async () => {
  const measured = await measurePrices()
  expect(prices.map(({ lines }) => lines)).toEqual(measured.map(({ lines }) => lines))
  for (const [index, { download }] of measured.entries()) {
    for (const [part, kilobytes] of Object.entries(download)) {
      // A few bytes can tip the rounding, and each version of zlib packs a little differently.
      const error = Math.abs(prices[index].download[part] - kilobytes)
      expect(error, `pattern ${index + 1}: ${part}`).toBeLessThanOrEqual(1 + kilobytes / 100)
    }
  }
})

test('the peers were checked at the versions installed (mend with `pnpm docs:peers`)', async () => {
  expect((await storedResults()).versions).toEqual(await installedVersions())
})

test('the page names every promise that some pattern does not make', () => {
  const broken = Object.keys(guarantees).filter((name) => guarantees[name].verdicts.includes('no'))
  expect(Object.keys(differences).sort()).toEqual(broken.sort())
})

test('every promise in the table has a browser scenario', async () => {
  const specs = await Promise.all(
    (await filesIn('e2e/browser')).map((path) => readFile(path, 'utf8')),
  )
  const tested = specs.join('').match(/(?<=^guarantee\w*\(\s*')[^']+/gm)
  expect(new Set(tested)).toEqual(new Set(Object.keys(guarantees)))
})

async function pages() {
  const folders = [
    root,
    ...(await filesIn('patterns')),
    ...['workshop', 'e2e', 'e2e/bench', 'e2e/peers'].map((folder) => join(root, folder)),
    ...['.', 'check', 'sync', 'writer'].map((folder) => join(root, 'shared', folder)),
  ]
  const docs = (await filesIn('docs')).filter((path) => path.endsWith('.md'))
  const paths = [...folders.map((folder) => join(folder, 'README.md')), ...docs]
  return Promise.all(paths.map(async (path) => ({ path, text: await readFile(path, 'utf8') })))
}

test('every link in the docs leads to a file, and to a heading that is there', async () => {
  const all = await pages()
  const slugOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-')
  const broken = all.flatMap(({ path, text }) =>
    (text.match(/(?<=\]\()(?!http)[^)]+/g) ?? []).filter((link) => {
      const [file, anchor] = link.split('#')
      const target = file ? join(dirname(path), file) : path
      const headings = all.find((page) => page.path === target)?.text.match(/^#+ .*/gm) ?? []
      return !existsSync(target) || (anchor && !headings.map(slugOf).includes(anchor))
    }),
  )
  expect(broken).toEqual([])
})

test('every source file and identifier that the docs name exists', async () => {
  const paths = (await readdir(root)).filter((name) =>
    /^(patterns|shared|workshop|e2e)$/.test(name),
  )
  const files = []
  for (const path of paths) {
    const entries = await readdir(join(root, path), { withFileTypes: true })
    for (const entry of entries.filter(({ name }) => name !== 'node_modules')) {
      ;(entry.isDirectory() ? paths : files).push(`${path}/${entry.name}`)
    }
  }
  const sources = files.filter((path) => /\.(tsx?|sql)$/.test(path) && !path.startsWith('e2e/docs'))
  const code = await Promise.all(sources.map((path) => readFile(join(root, path), 'utf8')))
  // What a copy prints, such as `vite.config.ts`, is in the code as text.
  const words = new Set(code.join('\n').match(/\w+/g))
  const isFile = (name) =>
    files.some((path) => path.endsWith(`/${name}`)) ||
    code.some((text) => text.includes(basename(name)))

  const missing = (await pages()).flatMap(({ text }) => {
    const spans = text.replace(/```.*?```/gs, '').match(/(?<=`)[\w./-]+(?=(\(.*?\))?`)/g) ?? []
    return spans.filter((name) =>
      /\.(tsx?|sql)$/.test(name)
        ? !isFile(name)
        : /^[a-z]+([A-Z][a-z]+|_[a-z]+)+$/.test(name) && !words.has(name),
    )
  })
  expect(missing).toEqual([])
})
