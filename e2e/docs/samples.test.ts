import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { bareName, CHOICES } from '@write-patterns/cli/copy/items'
import { makeItem } from '@write-patterns/cli/copy/registry'
import { expect, onTestFinished, test } from 'vitest'
import { root, tempFolder } from '../support/folders.ts'
import { linkPackages, node } from '../support/outside-app.ts'
import { samplesOf } from './samples.ts'

/** The samples that another test takes from the page and runs: page, language, words in it, and that test. */
const RUN = [
  // Each of these three fails if its page has a sample that it leaves out.
  ['your-api.md', /^(tsx?|sql)$/, /./, 'e2e/browser/your-api.spec.ts'],
  ['your-tables.md', /^(tsx?|sql)$/, /./, 'e2e/docs/new-app.ts'],
  ['once.md', /^(ts|sql)$/, /./, 'e2e/recipes/test/recipes.test.ts'],
  ['client.md', /^js$/, /keepApp|serviceWorker/, 'e2e/browser/kept-rows.spec.ts'],
  ['writer.md', /^sql$/, /copy_body/, 'shared/api/test/recipes.test.ts'],
  ['writer.md', /^ts$/, /startOfflineExecutor/, 'shared/api/test/shapes.test.ts'],
  ['backend.md', /^sql$/, /ADD COLUMN colour/, 'shared/sync/test/readers.test.ts'],
]

const pages = (await readdir(join(root, 'docs'))).filter((name) => name.endsWith('.md'))
const paths = ['README.md', ...pages.map((name) => `docs/${name}`)]
const samples = (await Promise.all(paths.map(samplesOf))).flat()

const isRun = ({ page, language, code }) =>
  RUN.some(
    ([name, languages, words]) =>
      page === `docs/${name}` && languages.test(language) && words.test(code),
  )
/** A diagram, a reply, or an outline of the lab's tables. */
const isOnlyToRead = ({ page, language }) =>
  ['', 'json'].includes(language) || (page === 'docs/reference.md' && language === 'sql')
const isTypeScript = ({ language }) => /^tsx?$/.test(language)
const isShell = ({ language }) => language === 'sh'

test('no sample in the docs is left without a test', async () => {
  const kinds = [isRun, isTypeScript, isShell, isOnlyToRead]
  expect(samples.filter((sample) => !kinds.some((is) => is(sample)))).toEqual([])
  for (const [name, , , file] of RUN)
    expect(await readFile(join(root, file), 'utf8'), file).toContain(`docs/${name}`)
})

test('every pnpm command in the samples exists', async () => {
  const { scripts } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'))
  const named = samples.filter(isShell).flatMap(({ code }) => code.match(/(?<=pnpm )[\w:]+/g) ?? [])
  expect(named.filter((name) => !(name in scripts))).toEqual([])
})

test('the TypeScript samples that nothing runs type-check against fresh copies', async () => {
  const { path: folder, remove } = await tempFolder()
  onTestFinished(remove)
  async function save(path, text) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), text)
  }

  const packages = ['@types/node', '@types/react', '@types/express', '@types/pg']
  for (const [place, name] of [
    ['api', 'server'],
    ['sync', bareName(CHOICES[2])],
  ]) {
    const { files, dependencies } = await makeItem(root, name)
    for (const { path, content } of files) await save(join(place, path), content)
    packages.push(...dependencies.map((each) => each.slice(0, each.lastIndexOf('@'))))
  }
  await linkPackages(folder, packages)
  await cp(join(import.meta.dirname, 'given.ts.txt'), join(folder, 'given.ts'))

  const toCheck = samples.filter((sample) => isTypeScript(sample) && !isRun(sample))
  for (const [index, { page, language, code }] of toCheck.entries())
    await save(`${page}-${index}.${language}`, `import type { Request } from 'express'\n${code}`)
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: 'preserve',
    jsx: 'react-jsx',
    types: ['node'],
  }
  await save('tsconfig.json', JSON.stringify({ compilerOptions, exclude: ['api', 'sync'] }))
  await node(folder, join(root, 'node_modules/typescript/bin/tsc'))
})
