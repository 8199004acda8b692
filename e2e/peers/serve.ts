import { join } from 'node:path'
import { createPool } from '@write-patterns/api'
import express from 'express'
import { build, preview } from 'vite'
import { freePorts, launch } from '../support/launcher.ts'
import { freePort } from '../support/ports.ts'

/** The four apps, in front of the real backend. Everything that it writes goes in `folder`. */
export async function servePeers(folder: string) {
  const config = {
    root: join(import.meta.dirname, 'apps'),
    logLevel: 'error',
    build: { outDir: join(folder, 'apps') },
  } as const
  await build(config)

  const stack = await launch(['start'], { ...(await freePorts()), DATA_DIR: join(folder, 'data') })
  const pool = createPool(stack.databaseUrl)
  // TanStack Query reads from an ordinary endpoint, which a backend that syncs does not have.
  const list = express().get('/api/list', async (request, response) => {
    // Each todo is added by a transaction of its own, so `xmin` is the order of storing.
    const sql = 'SELECT id, title, created_at FROM todos WHERE room = $1 ORDER BY xmin::text::int8'
    response.json((await pool.query(sql, [request.query.room])).rows)
  })

  const port = await freePort()
  const server = await preview({
    ...config,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port, strictPort: true, proxy: { '/api': stack.url } },
    plugins: [
      { name: 'list', configurePreviewServer: ({ middlewares }) => void middlewares.use(list) },
    ],
  })

  async function stop(): Promise<void> {
    await server.close()
    await pool.end()
    await stack.stop()
  }
  return { url: `http://127.0.0.1:${port}`, stop }
}
