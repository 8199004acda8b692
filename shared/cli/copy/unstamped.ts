import { join } from 'node:path'
import { licencePath, stampPath } from './core.ts'
import { has } from './folder.ts'
import { wordFor } from './items.ts'

/** By choice, a file that only its copies had before there were stamps. */
const TELLTALES: [choice: string, path: string][] = [
  ['through-the-db', 'pglite/worker.ts'],
  ['shared-persistent', 'use-outbox.ts'],
  ['optimistic-state', 'use-optimistic-state.ts'],
  ['online-writes', 'use-online-writes.ts'],
  ['server', 'writer/writer.ts'],
]

export const RESTORE_STAMP: string =
  'restore it from version control, or make a copy in another folder and move your own files there.'

/** Why a folder has no stamp, and what to do about it. */
export async function explainNoStamp(folder: string, choice: string): Promise<string> {
  if (await has(folder, licencePath(choice)))
    return `${join(folder, stampPath(choice))} is missing, so nothing was written: ${RESTORE_STAMP}`

  const found: string[] = []
  for (const [each, path] of TELLTALES) if (await has(folder, path)) found.push(each)
  const made = found.includes(choice) ? choice : found[0]
  if (!made) return `There is no copy in ${folder}: check the folder, or leave out --update.`
  return stepsFor(folder, made, await has(folder, made === 'server' ? 'room.ts' : 'index.tsx'))
}

function stepsFor(folder: string, choice: string, isWhole: boolean): string {
  const carry =
    choice === 'server'
      ? 'Copy migrations/ back from the old folder, and room.ts and tables/ if it has them.'
      : 'Move back any files that you added to the old folder.'
  return `The copy in ${folder} is from a release before 0.2.0, so nothing was written.
It has no stamp to tell its core from your edits. Replace it once, and --update works from then on:

  1. Move that folder out of your project. Do not copy over it: files of the old core would stay.
  2. Make a fresh copy, and install the packages that it prints. In a checkout, start with \`pnpm copy\`.

       npx write-patterns add ${wordFor(choice)} "${folder}"${isWhole ? '' : ' --bare'}

  3. ${carry}
  4. Make any other edits of yours again, outside the core: see docs/copying.md.

The fresh copy keeps every documented import path, and opens the same stored data.`
}
