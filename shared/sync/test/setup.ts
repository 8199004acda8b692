import { afterAll, beforeAll, expect } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { startSync, syncSettings } from '../index.ts'

/** One Postgres for a test file, and as many stand-ins on it as its tests ask for. */
export function useSync() {
  const services = []
  const context = { db: undefined, start }

  async function start(env = {}) {
    const service = await startSync(context.db.url, 0, syncSettings(env))
    services.push(service)
    await service.started

    async function get(params, init = undefined) {
      const response = await fetch(`${service.url}/v1/shape?${new URLSearchParams(params)}`, init)
      const text = await response.text()
      return {
        status: response.status,
        headers: Object.fromEntries(response.headers),
        body: text && JSON.parse(text),
      }
    }

    /** Reads a shape to its end, and can then wait for what follows. */
    async function follow(definition) {
      let position = { offset: '-1' }
      async function next(live = true) {
        const reply = await get({ ...definition, ...position, live })
        if (reply.status === 200)
          position = {
            handle: reply.headers['electric-handle'],
            offset: reply.headers['electric-offset'],
          }
        return reply
      }
      const replies = []
      do {
        replies.push(await next(false))
        expect(replies.at(-1), JSON.stringify(replies.at(-1).body)).toMatchObject({ status: 200 })
      } while (!('electric-up-to-date' in replies.at(-1).headers))

      const changesOf = (body) => body.filter(({ key }) => key)
      return {
        replies,
        next,
        position: () => position,
        rows: replies.flatMap(({ body }) => changesOf(body)).map(({ value }) => value),
        changes: async () => changesOf((await next()).body),
      }
    }
    return { url: service.url, get, follow }
  }

  beforeAll(async () => {
    context.db = await startTestPostgres()
  })
  afterAll(async () => {
    for (const service of services) await service.close()
    await context.db.stop()
  })
  return context
}
