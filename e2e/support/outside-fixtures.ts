import { once } from 'node:events'
import express from 'express'
import { test as base } from './fixtures.ts'
import { tempFolder } from './folders.ts'

/** Gives a test a folder outside the workspace, and undoes what it started, last first. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from here.
  async outside({}, use) {
    const { path, remove } = await tempFolder()
    const endings = [remove]
    const onEnd = (ending) => endings.unshift(ending)

    async function serveFiles(folder: string) {
      const files = express().use(express.static(folder)).listen(0, '127.0.0.1')
      onEnd(() => files.close().closeAllConnections())
      await once(files, 'listening')
      return `http://127.0.0.1:${files.address().port}`
    }
    await use({ path, onEnd, serveFiles })
    for (const ending of endings) await ending()
  },
})
