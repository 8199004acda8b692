import { once } from 'node:events'
import { join, resolve } from 'node:path'
import express from 'express'
import { root, tempFolder } from '../folders.ts'
import { node } from '../outside-app.ts'

export const userOf = (request) => /(?:^|; )user=([\w-]+)/.exec(request.get('Cookie') ?? '')?.[1]

/** Builds `e2e/<app>/page` into a temporary folder. `app` can also be a whole path. */
export async function buildPage(app: string) {
  const built = await tempFolder()
  const vite = join(root, 'node_modules/vite/bin/vite.js')
  const config = join(root, 'e2e/support/app/vite.config.ts')
  await node(resolve(root, 'e2e', app), vite, 'build', '--config', config, '--outDir', built.path)
  return built
}

/** Serves a built page, and to whoever is signed in, its API. */
export async function serve(page: string, api) {
  const server = express()
    .use('/api', (request, response, next) => (userOf(request) ? next() : response.sendStatus(401)))
    .use('/api', api)
    .use(express.static(page))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  }
}
