import { exec } from 'node:child_process'
import { existsSync } from 'node:fs'
import { cp, rename } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { root, tempFolder } from '../support/folders.ts'

export const RELEASES = ['3af8399', 'b93ddba']

/** The folder of a release's lab, built from this repository's history with its own lock file. */
export async function releasedLab(commit) {
  const kept = join(root, 'node_modules/.cache/released-labs', commit)
  if (existsSync(kept)) return kept

  console.log(`Building the lab of ${commit}, which is kept for later runs…`)
  const folder = await tempFolder()
  const run = (command) => promisify(exec)(command, { cwd: folder.path })
  try {
    await run(`git clone --quiet --shared --no-checkout "${join(root, '.')}" .`)
    await run(`git checkout --quiet ${commit}`)
    await run('pnpm install --frozen-lockfile --prefer-offline --ignore-scripts')
    await run('node shared/app/node_modules/vite/bin/vite.js build shared/app --outDir built')
    await cp(join(folder.path, 'shared/app/built'), `${kept}.draft`, { recursive: true })
    await rename(`${kept}.draft`, kept)
  } finally {
    await folder.remove()
  }
  return kept
}
