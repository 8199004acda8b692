import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { createPool } from '@write-patterns/api'
import express from 'express'
import helmet from 'helmet'
import sirv from 'sirv'
import { build } from 'vite'
import { startFaultProxy } from '../support/fault-proxy.ts'
import { benchLaunchOptions } from '../support/find-browser.ts'
import { root, tempFolder } from '../support/folders.ts'
import { freePorts, launch } from '../support/launcher.ts'
import { releasedLab } from './released-lab.ts'

// A subject is a pattern's number or a page's name, and can have more of a query after it.
// "3 at b93ddba" is that pattern in the lab of that release, in front of today's API.
const NAMES = {
  peer: 'TanStack DB',
  'peer&outbox=no': 'TanStack DB, no outbox',
  '3&transport=polls': 'Pattern 3, by polls',
}
export const nameOf = (subject) =>
  NAMES[subject] ?? (/^\d/.test(subject) ? `Pattern ${subject}` : subject)

/** As `pnpm start` serves the lab. */
function asTheLab(folder) {
  const directives = { scriptSrc: ["'self'", "'unsafe-eval'"], upgradeInsecureRequests: null }
  function setHeaders(response, path) {
    const isHashed = path.startsWith('/assets/')
    response.setHeader('Cache-Control', isHashed ? 'max-age=31536000, immutable' : 'no-cache')
  }
  return [
    helmet({ contentSecurityPolicy: { directives }, strictTransportSecurity: false }),
    sirv(folder, { etag: true, gzip: true, setHeaders }),
  ]
}

/** The production stack, the comparison pages, and a browser to put in front of either. */
export async function startRig() {
  const folder = await tempFolder()
  const probe = new URL('./memory-probe.ts', import.meta.url).href
  const main = join(root, 'shared/cli/main.ts')
  const program = ['--import', 'tsx', '--expose-gc', '--import', probe, main]
  const stack = await launch(
    ['start'],
    { ...(await freePorts()), DATA_DIR: folder.path },
    { program },
  )
  const pool = createPool(stack.databaseUrl)

  const outDir = join(folder.path, 'pages')
  await build({
    root: join(root, 'e2e/bench/pages'),
    logLevel: 'silent',
    worker: { format: 'es' },
    build: { outDir },
  })
  const servers = []
  async function serve(files) {
    const server = express().use(files).listen(0, '127.0.0.1')
    servers.push(server)
    await once(server, 'listening')
    return `http://127.0.0.1:${server.address().port}`
  }
  const pagesUrl = await serve(express.static(outDir, { maxAge: '1h' }))

  async function fillRoom(todos) {
    const room = randomUUID()
    await pool.query(
      `INSERT INTO todos (room, title, created_at)
       SELECT $1, 'Todo number ' || n, now() - interval '1 day' + n * interval '1 ms' FROM generate_series(1, $2) n`,
      [room, todos],
    )
    // Time for replication to work through those rows, so that it does not share the processor.
    await sleep(todos / 20)
    return room
  }

  async function makeShape(room) {
    await (await fetch(`${stack.url}/api/shapes/todos?offset=-1&room=${room}`)).arrayBuffer()
    return room
  }

  /** With its shape already made, so that no subject pays for being first. */
  const newRoom = (todos = 0) => fillRoom(todos).then(makeShape)

  /** A new profile on disk, because a private window keeps its storage in memory. */
  async function withBrowser(subject, room, use, { roundTrip = 0 } = {}) {
    const profile = await tempFolder()
    const proxy = await startFaultProxy(stack.url)
    const isPattern = /^\d/.test(subject)
    const [shown, release] = `${subject}`.split(' at ')
    if (!isPattern) proxy.serveFilesFrom(pagesUrl)
    if (release) proxy.serveFilesFrom(await serve(asTheLab(await releasedLab(release))))
    proxy.link.roundTrip = roundTrip

    const context = await chromium.launchPersistentContext(profile.path, {
      ...benchLaunchOptions(),
      viewport: { width: 1440, height: 900 },
    })
    // tsx marks named functions with this helper, including those sent to the page.
    await context.addInitScript('window.__name = (value) => value')
    await context.addInitScript(() => {
      window.usable = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector('[data-ready="true"]')) return
          resolve(performance.now())
          observer.disconnect()
        })
        observer.observe(document, { subtree: true, childList: true, attributes: true })
      })
    })
    const [page] = context.pages()
    const url = `${proxy.url}/?room=${room}&${isPattern ? 'only' : 'page'}=${shown}`
    /** Milliseconds from the start of navigation until the panel is usable. */
    const load = () => page.goto(url).then(() => page.evaluate('usable'))

    try {
      // A browser that has just started is still busy with itself.
      await sleep(1500)
      return await use({ page, context, proxy, load })
    } finally {
      await context.close()
      proxy.close()
      await profile.remove()
    }
  }

  /** A browser for each subject, all open at once, each in a room of its own with `todos` todos. */
  async function withBrowsers([subject, ...others], todos, use, options = {}) {
    if (subject === undefined) return use([])
    const room = await newRoom(todos)
    const withOthers = (tab) =>
      withBrowsers(others, todos, (tabs) => use([{ ...tab, subject, room }, ...tabs]), options)
    return withBrowser(subject, room, withOthers, options)
  }

  /** `live` is what a collection leaves, and `resident` all that the process held before it. */
  async function serverMegabytes() {
    stack.child.stdin.write('\n')
    const [, live, resident] = /memory (\S+) (\S+)/.exec(await once(stack.child.stdout, 'data'))
    return { live: Number(live), resident: Number(resident) }
  }

  async function stop() {
    for (const server of servers) server.close()
    await pool.end()
    await stack.stop()
    await folder.remove()
  }
  return {
    url: stack.url,
    pool,
    fillRoom,
    makeShape,
    newRoom,
    withBrowser,
    withBrowsers,
    serverMegabytes,
    stop,
  }
}
