import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import type { Plugin } from 'vite'

/** Puts a gzipped twin beside each asset, so that the server need not compress 16 MB per visitor. */
export function precompress(): Plugin {
  return {
    name: 'precompress',
    async writeBundle({ dir = '' }, bundle): Promise<void> {
      const files = Object.values(bundle).filter(({ fileName }) =>
        /\.(js|css|wasm|data)$/.test(fileName),
      )
      await Promise.all(
        files.map(async (file) => {
          const packed = await promisify(gzip)(file.type === 'chunk' ? file.code : file.source)
          await writeFile(join(dir, `${file.fileName}.gz`), packed)
        }),
      )
    },
  }
}
