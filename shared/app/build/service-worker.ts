import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { type Plugin, transformWithOxc } from 'vite'

const SOURCE: string = fileURLToPath(new URL('../offline/service-worker.ts', import.meta.url))

/** Serves the service worker as a plain script at the root, the same in development and the build. */
export function serviceWorker(): Plugin {
  async function compile(): Promise<string> {
    return (await transformWithOxc(await readFile(SOURCE, 'utf8'), SOURCE)).code
  }

  return {
    name: 'service-worker',
    configureServer(server): void {
      server.middlewares.use('/service-worker.js', async (_request, response) => {
        response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(await compile())
      })
    },
    async generateBundle(): Promise<void> {
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source: await compile() })
    },
  }
}
