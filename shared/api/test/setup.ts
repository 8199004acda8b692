import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import express from 'express'
import { afterAll, beforeAll } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { startSync, syncSettings } from '../../sync/index.ts'
import { contextOf, createApi, migrate, tables } from '../index.ts'

export const SECRET = 'open-sesame'
export const todo = (more = {}) => ({ id: randomUUID(), title: 'A', ...more })
export const change = (operation, value, table = 'todos') => ({
  id: randomUUID(),
  writes: [{ table, operation, value }],
})

/** The real API, on a real Postgres and the stand-in, for one test file. */
export function useApi() {
  const stops = []
  const api = { db: undefined, electric: undefined, url: '', serve, router, call, titles }

  async function serve(...handlers) {
    const server = express()
      .use('/api', ...handlers)
      .listen(0, '127.0.0.1')
    await once(server, 'listening')
    stops.unshift(() => server.close().closeAllConnections())
    return `http://127.0.0.1:${server.address().port}/api`
  }

  function router(options = {}) {
    return createApi({
      pool: api.db.pool,
      electric: api.electric,
      tables,
      contextOf,
      caller: ({ room }) => room,
      ...options,
    })
  }

  async function call(method, path, body = undefined, headers = {}) {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body)
    const response = await fetch(path.startsWith('http') ? path : api.url + path, {
      method,
      headers: { 'Content-Type': 'application/json', ...headers },
      body: isRaw ? body : JSON.stringify(body),
    })
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: await response.json().catch(() => undefined),
    }
  }

  async function titles(room) {
    return (
      await api.db.rows('SELECT title FROM todos WHERE room = $1 ORDER BY title', [room])
    ).map(({ title }) => title)
  }

  beforeAll(async () => {
    api.db = await startTestPostgres()
    await migrate(api.db.pool)
    const sync = await startSync(api.db.url, 0, syncSettings({ ELECTRIC_SECRET: SECRET }))
    stops.push(sync.close, api.db.stop)
    await sync.started
    api.electric = { url: sync.url, secret: SECRET }
    api.url = await serve(router())
  })
  afterAll(async () => {
    for (const stop of stops) await stop()
  })
  return api
}
