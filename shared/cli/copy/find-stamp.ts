import { join } from 'node:path'
import { Failure } from '../failure.ts'
import { stampPath } from './core.ts'
import { read, refuseLinks } from './folder.ts'
import { CHOICES, choiceIn, sourceOf, wordFor } from './items.ts'
import { isNewer, parseStamp, type Stamp, versionIn } from './stamp.ts'
import { explainNoStamp, RESTORE_STAMP } from './unstamped.ts'

/** The stamp of the folder's copy, if that is a copy of `choice` which `version` can update. */
export async function findStamp(folder: string, choice: string, version: string): Promise<Stamp> {
  for (const path of new Set([choice, ...CHOICES].map(stampPath))) {
    const text = await read(folder, path)
    if (text === undefined) continue
    await refuseLinks(folder, path)

    const theirs = versionIn(text)
    if (theirs && isNewer(theirs, version)) {
      throw new Failure(
        `The core in ${folder} is version ${theirs}, newer than this ${version}, so nothing was written: upgrade write-patterns.`,
      )
    }
    const stamp = parseStamp(text)
    if (!stamp || stampPath(stamp.item) !== path)
      throw new Failure(
        `${join(folder, path)} is damaged, so nothing was written: ${RESTORE_STAMP}`,
      )
    if (choiceIn(stamp.item) !== choice) {
      throw new Failure(
        `${folder} holds "${sourceOf(stamp.item).title}", so nothing was written: pass ${wordFor(stamp.item)} in place of ${wordFor(choice)}.`,
      )
    }
    return stamp
  }
  throw new Failure(await explainNoStamp(folder, choice))
}
