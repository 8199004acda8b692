import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { isCore } from './core.ts'
import { read } from './folder.ts'
import { hashesOf, hashOf, normalised } from './hashes.ts'
import { OLD_PATH_NOTE } from './old-paths.ts'
import type { Item } from './registry.ts'
import { listOf } from './report.ts'

/** Says how the files that the item ships for the reader differ from theirs. */
export async function compareOwnFiles(folder: string, { name, files }: Item): Promise<string> {
  const patches: string[] = []
  const absent: string[] = []
  for (const { path, content } of files.filter((file) => !isCore(name, file.path))) {
    const theirs = await read(folder, path)
    if (theirs === undefined) {
      // Whoever deleted an old path has no use for it.
      if (!content.startsWith(OLD_PATH_NOTE)) absent.push(path)
    } else if (!hashesOf(content).includes(hashOf(theirs))) {
      patches.push(patchFor(path, normalised(theirs), content))
    }
  }

  const parts = ['Your own files were left as they are.\n']
  if (patches.length > 0) parts.push("From yours (-) to this version's (+):\n", ...patches)
  if (absent.length > 0)
    parts.push(listOf('This version also has these. For them, make a copy elsewhere:', absent))
  return parts.join('\n')
}

function patchFor(path: string, theirs: string, ours: string): string {
  return createTwoFilesPatch(`yours/${path}`, `new/${path}`, theirs, ours, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  })
}
