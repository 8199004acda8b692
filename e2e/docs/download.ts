import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { sourceOf } from '@write-patterns/cli/copy/items'
import type { Item } from '@write-patterns/cli/copy/registry'
import type { Download } from '@write-patterns/model/price'
import { build, type Rolldown } from 'vite'
import { tempFolder } from '../support/folders.ts'
import { linkPackages } from '../support/outside-app.ts'

type Built = (Rolldown.OutputChunk | Rolldown.OutputAsset)[]

const REACT: RegExp = /^react(-dom)?($|\/)/
const ANY_PACKAGE: RegExp = /^[@a-z][^:]*$/
const SCRIPT: RegExp = /\.js$/
const BINARY: RegExp = /\.(wasm|data)$/

/** What an app downloads if it uses all that a bare copy offers it. */
export async function measureDownload(item: Item): Promise<Download> {
  const folder = await tempFolder()
  try {
    await placeCopy(item, folder.path)
    const all = await buildWithout(REACT, folder.path)
    const code = await kilobytes(await buildWithout(ANY_PACKAGE, folder.path), SCRIPT)
    const packages = (await kilobytes(all, SCRIPT)) - code
    return { code, packages, binaries: await kilobytes(all, BINARY) }
  } finally {
    await folder.remove()
  }
}

async function placeCopy({ name, files, dependencies }: Item, folder: string): Promise<void> {
  for (const { path, content } of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), content)
  }
  const packages = dependencies.map((each) => each.slice(0, each.lastIndexOf('@')))
  await linkPackages(folder, packages)

  const hooks = sourceOf(name).entries.filter((path) => !path.startsWith('.'))
  const indexes = files.map(({ path }) => path).filter((path) => /^\w+\/index\.ts$/.test(path))
  const exports = [...hooks, ...indexes].map((path, at) => `export * as m${at} from './${path}'`)
  await writeFile(join(folder, 'entry.js'), exports.join('\n'))
}

async function buildWithout(external: RegExp, folder: string): Promise<Built> {
  const built = await build({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    // Vite would otherwise follow the NODE_ENV of a test run, and keep code meant for development.
    define: {
      'process.env.NODE_ENV': '"production"',
      'import.meta.env.MODE': '"production"',
    },
    worker: { format: 'es', rolldownOptions: { external } },
    build: {
      write: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: join(folder, 'entry.js'),
        external,
        preserveEntrySignatures: 'strict',
      },
    },
  })
  return [built].flat().flatMap((each) => ('output' in each ? each.output : []))
}

async function kilobytes(built: Built, kind: RegExp): Promise<number> {
  const files = built.filter(({ fileName }) => kind.test(fileName))
  const packed = await Promise.all(
    files.map((file) => promisify(gzip)(file.type === 'chunk' ? file.code : file.source)),
  )
  return Math.round(packed.reduce((sum, { length }) => sum + length, 0) / 1000)
}
