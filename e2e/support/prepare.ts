import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { orInAll } from './all.ts'
import { makeEmptyCluster } from './database.ts'
import { root } from './folders.ts'

/** Makes, once for a whole suite, what its tests would otherwise each make for themselves. */
export default async function prepare() {
  execFileSync(process.execPath, ['--import', 'tsx', 'shared/cli/packaging/bundle.ts'], {
    cwd: root,
    stdio: 'inherit',
  })
  const cluster = await makeEmptyCluster()
  process.env.TEST_EMPTY_CLUSTER = cluster.path
  // The package's command has nothing to compile when it starts.
  process.env.TEST_BUNDLE = orInAll(join(root, 'dist/main.js'), '')
  return cluster.remove
}
