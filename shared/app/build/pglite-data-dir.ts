import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { mkdir, readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import type { Plugin } from 'vite'

/** Gives pattern 4 a ready-made data directory, through `VITE_PGLITE_DATA_DIR`. */
export function pgliteDataDir(): Plugin {
  const script = fileURLToPath(new URL('./make-data-dir.js', import.meta.url))
  const pglite = createRequire(script).resolve('@electric-sql/pglite')
  const hash = createHash('sha256').update(readFileSync(script)).update(readFileSync(pglite))
  const fileName = `assets/pglite-data-${hash.digest('hex').slice(0, 8)}.tgz`
  const cached = join(dirname(script), '../node_modules/.cache', fileName)
  const closed = new AbortController()

  async function make(): Promise<Buffer> {
    await mkdir(dirname(cached), { recursive: true })
    if (!existsSync(cached))
      await promisify(execFile)(process.execPath, [script, cached], { signal: closed.signal })
    return readFile(cached)
  }

  return {
    name: 'pglite-data-dir',
    config: () => ({
      define: { 'import.meta.env.VITE_PGLITE_DATA_DIR': JSON.stringify(`/${fileName}`) },
    }),
    configureServer(server): void {
      const archive = make().catch(() => undefined)
      server.middlewares.use(`/${fileName}`, async (_request, response) => {
        const bytes = await archive
        response.writeHead(bytes ? 200 : 404, { 'Content-Type': 'application/gzip' }).end(bytes)
      })
    },
    async generateBundle(): Promise<void> {
      this.emitFile({ type: 'asset', fileName, source: await make() })
    },
    closeBundle: () => closed.abort(),
  }
}
