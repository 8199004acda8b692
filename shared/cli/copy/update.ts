import { codeOf, Failure } from '../failure.ts'
import { stampPath } from './core.ts'
import { findStamp } from './find-stamp.ts'
import { remove, replace, resolveFolder } from './folder.ts'
import { choiceFor, loadItem, stampOf } from './load.ts'
import { compareOwnFiles } from './own-files.ts'
import type { Item } from './registry.ts'
import { listOf, printList, printPackages } from './report.ts'
import { labelOf } from './stamp.ts'
import { type Survey, survey } from './survey.ts'

/** Replaces a copy's core, and leaves the reader's files. */
export async function update(
  what: string,
  typed: string,
  { force = false }: { force?: boolean },
): Promise<void> {
  const choice = choiceFor(what)
  const folder = resolveFolder(typed)
  const old = await findStamp(folder, choice, stampOf(await loadItem(choice)).version)
  const item = await loadItem(old.item)
  const next = stampOf(item)

  const found = await survey(folder, old, next)
  refuseToLoseWork(folder, found, force)
  const comparison = await compareOwnFiles(folder, item)
  const { outdated, obsolete, edited } = found
  const isCurrent = labelOf(old) === labelOf(next) && outdated.length + obsolete.length === 0
  if (!isCurrent) await replaceCore(folder, item, found)

  console.log(`${item.title}, in ${folder}`)
  console.log(
    isCurrent
      ? `The core is up to date: ${labelOf(next)}.\n`
      : `The core was ${labelOf(old)}, and is now ${labelOf(next)}. Files written: ${outdated.length}. Removed: ${obsolete.length}.\n`,
  )
  printList('Your edits to these files of the core are gone:', edited)
  console.log(comparison)
  printPackages(item)
}

function refuseToLoseWork(folder: string, { edited, inTheWay }: Survey, force: boolean): void {
  const reasons: string[] = []
  if (edited.length > 0 && !force) {
    reasons.push(
      listOf('These files of the core were changed or deleted:', edited),
      'Undo that, and keep what you need in files of your own. Or run this with --update --force,',
      'which discards those edits. It replaces only the core, and still leaves your own files.\n',
    )
  }
  if (inTheWay.length > 0) {
    reasons.push(
      listOf('The new core has files with the same names as these of yours:', inTheWay),
      'Rename or move yours, and run this again.\n',
    )
  }
  if (reasons.length > 0)
    throw new Failure([`Nothing was written in ${folder}.\n`, ...reasons].join('\n').trimEnd())
}

async function replaceCore(folder: string, item: Item, found: Survey): Promise<void> {
  // The stamp goes last: until then, the old one tells a second try what is left to do.
  const files = [...found.outdated, stampPath(item.name)].flatMap((path) =>
    item.files.filter((file) => file.path === path),
  )
  try {
    for (const path of found.obsolete) await remove(folder, path)
    for (const { path, content } of files) await replace(folder, path, content)
  } catch (error) {
    if (!codeOf(error)) throw error
    throw new Failure(
      `Cannot write to ${folder} (${codeOf(error)}), so its core may be half replaced: put that right, and run this again.`,
    )
  }
}
