import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { root } from './folders.ts'

/**
 * Writes what `add` wrote at commit 3af8399, before copies had a stamp.
 * The fixture is JSON: each file's text by its path, under the arguments that made the copy.
 */
export async function placeReleasedCopy(args: string, folder: string) {
  const packed = await readFile(join(root, 'e2e/fixtures/copies-0.1.0.br'))
  const files: Record<string, string> = JSON.parse(brotliDecompressSync(packed).toString())[args]
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), content)
  }
}
