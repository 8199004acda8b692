import { existsSync } from 'node:fs'
import { readdir, readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { choices, differences, readingOrder } from '@write-patterns/model/choices'
import { guarantees } from '@write-patterns/model/guarantees'
import { expect, test } from 'vitest'
import { root } from '../support/folders.ts'
import { pagesWithTables } from './tables.ts'

const filesIn = async (folder) =>
  (await readdir(join(root, folder))).map((name) => join(root, folder, name))

test('the docs show the table that the suite runs (mend with `pnpm docs:tables`)', async () => {
  for (const { actual, expected } of await pagesWithTables()) expect(actual).toBe(expected)
})

test("each pattern's price in lines is that of its README's reading order", async () => {
  const counted = []
  for (const { folder } of choices) {
    const read = (link) => readFile(join(root, 'patterns', folder, link), 'utf8')
    const files = await Promise.all(readingOrder(await read('README.md')).map(read))
    counted.push(files.join('').split('\n').length - 1)
  }
  expect(
    choices.map(({ lines }) => lines),
    'mend shared/model/choices.ts',
  ).toEqual(counted)
})

test('the page names every promise that some pattern does not make', () => {
  const broken = Object.keys(guarantees).filter((name) => guarantees[name].verdicts.includes('no'))
  expect(Object.keys(differences).sort()).toEqual(broken.sort())
})

test('every promise in the table has a browser scenario', async () => {
  const specs = await Promise.all(
    (await filesIn('e2e/browser')).map((path) => readFile(path, 'utf8')),
  )
  const tested = specs.join('').match(/(?<=^guarantee\(\s*')[^']+/gm)
  expect(new Set(tested)).toEqual(new Set(Object.keys(guarantees)))
})

test('every link in the docs leads to a file', async () => {
  const readmes = [root, ...(await filesIn('patterns')), join(root, 'workshop')].map((folder) =>
    join(folder, 'README.md'),
  )
  const broken = []
  for (const page of [
    ...readmes,
    ...(await filesIn('docs')).filter((path) => path.endsWith('.md')),
  ]) {
    const links = (await readFile(page, 'utf8')).match(/(?<=\]\()(?!http)[^)#]+/g) ?? []
    broken.push(
      ...links.map((link) => join(dirname(page), link)).filter((path) => !existsSync(path)),
    )
  }
  expect(broken).toEqual([])
})
