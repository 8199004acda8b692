// `pnpm docs:peers`: checks the peers, stores their verdicts, and rewrites their table.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { prices } from '@write-patterns/model/prices'
import { pagesWithTables } from '../docs/tables.ts'
import { tempFolder } from '../support/folders.ts'
import { runCommand } from '../support/launcher.ts'
import { APPS, installedVersions, RESULTS_PATH, reportSchema } from './results.ts'
import { servePeers } from './serve.ts'

async function check(url: string, app: string) {
  const { child, ended } = runCommand(
    ['check', join(import.meta.dirname, 'check-file.ts'), '--json'],
    { PEER_URL: `${url}/?app=${app}&room=${app}` },
  )
  child.stderr.pipe(process.stderr)
  const { code, stdout } = await ended
  if (code !== 0) throw new Error(`The check of ${app} ended with ${code}. Nothing was stored.`)
  return reportSchema.parse(JSON.parse(stdout))
}

const folder = await tempFolder()
const peers = await servePeers(folder.path)
try {
  const apps = {}
  for (const app of Object.keys(APPS)) {
    console.log(`\n${APPS[app]}`)
    apps[app] = await check(peers.url, app)
  }
  const results = { versions: await installedVersions(), apps }
  await writeFile(RESULTS_PATH, `${JSON.stringify(results, null, 2)}\n`)
} finally {
  await peers.stop()
  await folder.remove()
}
for (const { path, expected } of await pagesWithTables(prices)) await writeFile(path, expected)
